#pragma once

#include <string>

namespace anisovsp::solver {

/// Options such as "-tao_type nls -tao_monitor", for every later solve on this rank.
void use_petsc_options(const std::string& options);

}  // namespace anisovsp::solver
