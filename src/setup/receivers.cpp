#include "receivers.hpp"

#include "anisovsp/wave/fibre.hpp"
#include "positions.hpp"

namespace anisovsp::setup {

Option receivers_section() {
  return Option::table(
      "receivers", "Three-component geophones, hydrophones, or the channels of a fibre",
      {Option(Kind::text, "record", "In m/s, m, m/s^2, Pa, or 1/s along a fibre")
           .one_of(survey::measurand_names())
           .by_default("velocity"),
       Option(Kind::number, "gauge", "The length of fibre over which a strain rate is averaged")
           .unit("m")
           .at_least(0.1),
       positions_option()});
}

void read_receivers(const core::Settings& receivers, wave::Study& study) {
  const std::vector<std::string>& names = survey::measurand_names();
  study.measurand = static_cast<survey::Measurand>(
      std::ranges::find(names, receivers.text("record")) - names.begin());
  study.receivers = read_positions(receivers);
  if (study.measurand != survey::Measurand::strain_rate) {
    if (receivers.has("gauge")) {
      receivers.reject("gauge", "needs record = \"strain_rate\"");
    }
    return;
  }
  if (study.receivers.size() < 2 ||
      std::ranges::adjacent_find(study.receivers) != study.receivers.end()) {
    receivers.reject("positions", "must be two or more distinct points along the fibre, in order");
  }
  study.gauges = wave::gauges_through(study.receivers, receivers.number("gauge"));
}

}  // namespace anisovsp::setup
