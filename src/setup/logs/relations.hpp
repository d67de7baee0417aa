#pragma once

#include <string>
#include <vector>

/// Empirical relations that give the S speed or the density of a water-saturated rock from its P
/// speed. Speeds are in km/s, and densities in kg/m^3.
namespace anisovsp::setup {

/// None of the relations was fitted to slower rock.
inline constexpr double least_related_vp = 1.5;

std::vector<std::string> vs_relation_names();
std::vector<std::string> density_relation_names();

/// The name is one of those above. In slow rock the result may be negative.
double related_vs(const std::string& relation, double vp);
double related_density(const std::string& relation, double vp);

}  // namespace anisovsp::setup
