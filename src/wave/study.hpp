#pragma once

#include "anisovsp/wave/model.hpp"
#include "survey/acquisition.hpp"

namespace anisovsp::wave {

/// The part of a study that every forward solver takes.
inline survey::Acquisition acquisition_of(const Study& study) {
  return {.sources = study.sources,
          .receivers = study.receivers,
          .forces = study.forces,
          .mechanism = study.mechanism,
          .wavelet = study.wavelet,
          .measurand = study.measurand,
          .gauges = study.gauges,
          .duration = study.duration,
          .sample = study.sample};
}

/// In Hz.
inline double reference_frequency_of(const Study& study) {
  return study.reference_frequency.value_or(study.wavelet.frequency);
}

}  // namespace anisovsp::wave
