#include <fmt/ranges.h>

#include <algorithm>

#include "anisovsp/split/synthetic.hpp"
#include "io/gathers_store.hpp"
#include "setup/positions.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

Option events_options() {
  const split::RandomEvents usual;
  return Option::table(
      "events", "Make a synthetic zero-offset VSP of random split S waves, to try split on",
      {Option(Kind::integer, "count", "Events, half of them fast and half slow")
           .at_least(1)
           .at_most(1e5)
           .by_default(static_cast<double>(usual.count)),
       Option(Kind::numbers, "corners", "Of the Ormsby wavelet")
           .unit("Hz")
           .length(4)
           .at_least(0)
           .by_default(fmt::format("{}", fmt::join(usual.corners, ","))),
       Option(Kind::number, "noise", "White noise: its rms over the signal's")
           .at_least(0)
           .at_most(1e3)
           .by_default(0),
       Option(Kind::integer, "seed", "Of the random numbers").at_least(0).by_default(1),
       Option(Kind::tables, "layer", "Layers, from the top down")
           .with({Option(Kind::number, "top", "Depth of the top; the first also extends upward")
                      .unit("m")
                      .by_default(0),
                  Option(Kind::number, "fast_velocity", "Of the fast S wave").unit("m/s").above(20),
                  Option(Kind::number, "slow_velocity", "Of the slow S wave").unit("m/s").above(20),
                  Option(Kind::number, "fast_azimuth", "Polarization of the fast S wave")
                      .unit("degrees")})});
}

std::vector<split::SplittingLayer> read_events_layers(const core::Settings& options) {
  std::vector<split::SplittingLayer> layers;
  for (const core::Settings& table : options.tables("layer")) {
    const split::SplittingLayer layer{table.number("top"), table.number("fast_velocity"),
                                      table.number("slow_velocity"), table.number("fast_azimuth")};
    if (layer.fast_velocity < layer.slow_velocity) {
      table.reject("fast_velocity", "it is below slow_velocity");
    }
    if (!layers.empty() && layer.top <= layers.back().top) {
      table.reject("top", "each top must lie below the one before");
    }
    layers.push_back(layer);
  }
  if (layers.empty()) {
    options.reject("layer", "give at least one [[events.layer]]");
  }
  return layers;
}

survey::GatherLayout read_events_layout(const core::Settings& study) {
  const core::Settings time = study.table("time");
  const std::vector<survey::Point> receivers = setup::read_positions(study.table("receivers"));
  const double samples = std::round(time.number("duration") / time.number("sample")) + 1;
  if (samples > 1e6 || samples * static_cast<double>(receivers.size()) > 1e8) {
    time.reject("sample", "the record would need too much memory");
  }
  return {.sources = {survey::Point::Zero()},
          .receivers = receivers,
          .forces = {2},
          .interval = time.number("sample"),
          .samples = static_cast<core::Index>(samples)};
}

Outcome run_events(const Invocation& call) {
  const survey::GatherLayout layout = read_events_layout(call.study);
  const std::vector<double> corners = call.options.numbers("corners");
  if (!std::ranges::is_sorted(corners) || corners[0] == corners[3] ||
      corners[3] > 0.5 / layout.interval) {
    call.options.reject("corners", fmt::format("they must rise, to at most Nyquist's {:g} Hz",
                                               0.5 / layout.interval));
  }
  const split::RandomEvents events{read_events_layers(call.options),
                                   call.options.integer("count"),
                                   {corners[0], corners[1], corners[2], corners[3]},
                                   call.options.number("noise"),
                                   static_cast<std::uint64_t>(call.options.integer("seed"))};
  io::GathersStore store(call.output, layout, call.provenance, call.ranks);
  call.ranks.on_root([&] { store.write(split::synthesize(events, layout)); });
  return {fmt::format("Wrote {} synthetic events at {} receivers to {}.\n", events.count,
                      layout.receivers.size(), printable(call.destination())),
          {{"output", call.destination()}, {"receivers", layout.receivers.size()}},
          store.commit()};
}

}  // namespace

Command events_command() {
  return {.options = events_options(),
          .input = "CASE",
          .input_help = "The case file",
          .case_input = CaseInput::always,
          .output_help = "The gathers, in HDF5",
          .output_extensions = hdf5_extensions,
          .default_output = "gathers.h5",
          .example = "anisovsp events inputs/pevzner/synthetic.toml -o gathers.h5",
          .reads_tables = {"receivers"},
          .run = run_events};
}

}  // namespace anisovsp::stage
