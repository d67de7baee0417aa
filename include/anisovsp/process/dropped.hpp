#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "anisovsp/core/range.hpp"

namespace anisovsp::process {

/// Why one wave of one shot at one level gave no row.
enum class Reason : std::uint8_t {
  dead_traces,
  not_found,
  cut_off,
  interference,
  few_levels,
  few_shots,
  outlier,
  not_direct,
  uncertain,
  not_sv_or_sh,
  flat_well,
  leaning_well,
  ruled_out,
};

/// The reason as it is spelled above, and in words.
std::string_view name(Reason reason);
std::string_view description(Reason reason);

using Dropped = std::map<Reason, core::Index>;

}  // namespace anisovsp::process
