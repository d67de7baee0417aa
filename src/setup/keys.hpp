#pragma once

#include "anisovsp/core/settings.hpp"

/// The tables of a case that stages share, and the media and surveys that they describe.
namespace anisovsp::setup {

using core::Option;
using Kind = core::Option::Kind;

}  // namespace anisovsp::setup
