#pragma once

#include "anisovsp/elastic/stiffness.hpp"
#include "io/source.hpp"

namespace anisovsp::setup {

/// Six rows of six numbers that are symmetric and positive definite.
elastic::Stiffness read_tensor(const io::Source& source);

}  // namespace anisovsp::setup
