#pragma once

#include "field_reader.hpp"
#include "survey_index.hpp"

namespace anisovsp::io {

/// Whether two azimuths, in degrees, are the same for all practical purposes.
bool point_the_same_way(double first_azimuth, double second_azimuth);

/// Refuses traces of one shot and receiver that cannot be stacked or turned together. Returns how
/// many are repeats.
core::Index check_stations(const SurveyIndex& index, TraceFiles& files, const FieldReader& fields,
                           const core::Reporter& reporter);

}  // namespace anisovsp::io
