#pragma once

#include <string>

#include "anisovsp/survey/results.hpp"

/// Pictures of results of the kind "tomography", each as the bytes of a PNG file. Layers are drawn
/// as profiles and blocks as images.
namespace anisovsp::report {

/// The constants that are known, and the ray coverage.
std::string tomography_constants_picture(const survey::Results& results);
/// The same for the speeds and Thomsen's parameters.
std::string tomography_speeds_picture(const survey::Results& results);
/// The errors of the constants.
std::string tomography_errors_picture(const survey::Results& results);
/// For results that hold such a test.
std::string checkerboard_picture(const survey::Results& results);
/// Each wave's residuals by source and receiver.
std::string traveltime_residuals_picture(const survey::Results& results);

}  // namespace anisovsp::report
