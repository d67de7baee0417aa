#pragma once

#include <string>

#include "anisovsp/survey/results.hpp"

/// Pictures of VTI results, each as the bytes of a PNG file.
namespace anisovsp::report {

/// vp0, epsilon, delta and eta against depth, with bands of two standard deviations.
std::string vti_profile_picture(const survey::Results& profile);

/// The errors of epsilon and delta over the grid of rocks: a row for each method and aperture.
std::string error_maps_picture(const survey::Results& maps);

}  // namespace anisovsp::report
