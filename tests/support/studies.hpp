#pragma once

#include <string>
#include <vector>

#include "support/program.hpp"

namespace anisovsp::testing {

/// A case of three short runs in triclinic rock, which takes about a second.
std::string small_modelling_case(double duration = 0.3);

/// A case whose `tensor --observations` gives noisy rows of a triclinic rock at that many levels.
std::string small_inversion_case(int levels);

/// Every sample of a gathers file.
std::vector<float> samples_in(const std::filesystem::path& gathers);

/// Starts anisovsp, sends it the signal once its checkpoint holds a record whose name starts with
/// `record`, and waits for its end.
Call interrupt(const Sandbox& box, const std::string& signal, const std::string& record,
               const std::vector<std::string>& arguments, int ranks = 1);

}  // namespace anisovsp::testing
