#include "relations.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>

namespace anisovsp::setup {
namespace {

// Of vp^0, vp^1 and so on.
using RelationTerms = std::array<double, 6>;

struct VsRelation {
  std::string_view name;
  RelationTerms terms;
};

constexpr std::array<VsRelation, 6> vs_relations = {{
    // Castagna, Batzle and Eastwood (1985): vp = 1.16 vs + 1.36.
    {"mudrock", {-1.36 / 1.16, 1 / 1.16}},
    // Greenberg and Castagna (1992).
    {"sandstone", {-0.85588, 0.80416}},
    {"shale", {-0.86735, 0.76969}},
    {"limestone", {-1.03049, 1.01677, -0.05508}},
    {"dolomite", {-0.07775, 0.58321}},
    // Brocher (2005), for crustal rocks.
    {"brocher", {0.7858, -1.2344, 0.7949, -0.1238, 0.0064}},
}};

// Brocher's (2005) fit to the curve of Nafe and Drake, in g/cm^3.
constexpr RelationTerms nafe_drake_terms = {0, 1.6612, -0.4721, 0.0671, -0.0043, 0.000106};

double sum_of_terms(const RelationTerms& terms, double vp) {
  double sum = 0;
  double power = 1;
  for (const double term : terms) {
    sum += term * power;
    power *= vp;
  }
  return sum;
}

}  // namespace

std::vector<std::string> vs_relation_names() {
  std::vector<std::string> names(vs_relations.size());
  std::ranges::transform(vs_relations, names.begin(), &VsRelation::name);
  return names;
}

std::vector<std::string> density_relation_names() {
  return {"gardner", "nafe-drake"};
}

double related_vs(const std::string& relation, double vp) {
  return sum_of_terms(std::ranges::find(vs_relations, relation, &VsRelation::name)->terms, vp);
}

// Gardner, Gardner and Gregory (1974): 0.31 vp^(1/4) g/cm^3, with vp in m/s.
double related_density(const std::string& relation, double vp) {
  return relation == "gardner" ? 310 * std::pow(1000 * vp, 0.25)
                               : 1000 * sum_of_terms(nafe_drake_terms, vp);
}

}  // namespace anisovsp::setup
