#pragma once

#include <tuple>

#include "anisovsp/io/imported_survey.hpp"
#include "trace_files.hpp"

namespace anisovsp::io {

inline constexpr std::int8_t vertical_axis = 2;

/// Where one live trace of the files goes in the gathers, and what is done to it on the way.
struct PlacedTrace {
  double start;  ///< s: the time of its first sample, static included
  float gain;
  float source_azimuth;    ///< degrees, of the in-line force
  float receiver_azimuth;  ///< degrees, of the in-line component
  std::int32_t trace;
  std::int32_t shot;
  std::int32_t receiver;
  std::int8_t force_axis;
  std::int8_t component;

  auto station() const { return std::pair<core::Index, core::Index>(shot, receiver); }
  auto slot() const { return std::tuple(shot, receiver, force_axis, component); }
};
static_assert(sizeof(PlacedTrace) <= 40, "the manual gives this size");

struct SurveyIndex {
  survey::GatherLayout layout{};
  std::vector<PlacedTrace> traces{};  ///< sorted by slot
  ImportCounts counts{};
  bool holds_strain = false;
  std::vector<std::string> notes{};

  bool has_both_horizontal_forces() const {
    return layout.forces.size() > 1 && layout.forces[1] == 1;
  }
};

/// Reads every trace header, and refuses a survey whose traces do not make gathers.
SurveyIndex index_survey(TraceFiles& files, const ImportOptions& options,
                         const core::Reporter& reporter);

}  // namespace anisovsp::io
