#include "checkshot_tie.hpp"
#include "fractured_zones.hpp"
#include "io/source.hpp"
#include "log_coverage.hpp"
#include "setup/measured_media.hpp"
#include "setup/rocks.hpp"
#include "upscaling.hpp"

namespace anisovsp::setup {
namespace {

void require_consistent_log_keys(const core::Settings& medium) {
  require_apart(medium, {"block"}, {"block_tops"});
  require_apart(medium, {"block", "block_tops"}, {"average"});
  require_apart(medium, {"density"}, {"density_relation"});
  if (medium.has("checkshot_interval") && !medium.has("checkshot")) {
    medium.reject("checkshot_interval", "needs a checkshot");
  }
  if (medium.has("top") && medium.has("bottom") &&
      medium.number("bottom") <= medium.number("top")) {
    medium.reject("bottom", "must lie below medium.top");
  }
}

}  // namespace

// Averaging and fractures both slow vertical waves, and a check shot has measured all of that. So
// calibration comes last.
survey::Layers read_logged_medium(const core::Settings& study, const DepthRange& used,
                                  const core::Reporter& reporter) {
  const core::Settings medium = study.table("medium");
  require_consistent_log_keys(medium);
  RockFiller filler(medium);
  LoggedLayers log = read_log_curves(medium, filler, reporter);
  log.layers = upscaled_log(medium, log);
  const SurroundingLayers surrounding = read_surrounding_layers(study.tables("layer"), log.depths);
  std::optional<CheckshotTimes> times;
  if (medium.has("checkshot")) {
    times = read_checkshot_times(study);
    extend_by_checkshot(medium, *times, surrounding.left_to(log.depths), filler, log);
  }
  survey::Layers layers = surrounding.around(log.layers, log.depths);
  cut_fractured_zones(medium.tables("fractures"), layers);
  if (times) {
    calibrate_by_checkshot(medium, *times, log.depths, layers, reporter);
  }
  filler.warn(reporter);
  warn_of_unlogged_depths(io::source_of(medium, "log").name(), log, surrounding, used, reporter);
  return layers;
}

}  // namespace anisovsp::setup
