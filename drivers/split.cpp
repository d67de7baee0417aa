#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "console.hpp"
#include "split_options.hpp"
#include "split_results.hpp"

namespace anisovsp::drivers {
namespace {

// The windows nearest the depths that were asked for, or else a few from top to bottom.
std::vector<core::Index> split_windows_to_show(const split::Profile& profile,
                                               const core::Settings& options, core::Index usual) {
  const std::vector<split::Window>& windows = profile.windows;
  std::vector<core::Index> shown;
  if (options.has("show")) {
    for (const double depth : options.numbers("show")) {
      const auto distance = [&](const split::Window& at) { return std::abs(at.depth - depth); };
      shown.push_back(std::ranges::min_element(windows, {}, distance) - windows.begin());
    }
    return shown;
  }
  const core::Index count = std::min(usual, std::ssize(windows));
  for (core::Index place = 0; place < count; ++place) {
    shown.push_back((2 * place + 1) * std::ssize(windows) / (2 * count));
  }
  return shown;
}

void draw_splitting(const split::Profile& profile, const std::vector<report::DipoleSample>& log,
                    const core::Settings& options) {
  const std::filesystem::path folder = options.path("pictures");
  io::write_text(folder / "splitting-profile.png", report::splitting_profile_picture(profile, log));
  if (!profile.speeds.empty()) {
    io::write_text(
        folder / "splitting-spectra.png",
        report::splitting_spectra_picture(profile, split_windows_to_show(profile, options, 6)));
  }
  if (!profile.motions.empty()) {
    io::write_text(
        folder / "splitting-motion.png",
        report::particle_motion_picture(profile, split_windows_to_show(profile, options, 3)));
  }
}

// So that a long run does not end in a file that cannot be written.
void prepare_split_outputs(const Invocation& call) {
  if (call.options.has("pictures")) {
    std::error_code failure;
    std::filesystem::create_directories(call.options.path("pictures"), failure);
    if (failure) {
      call.options.reject("pictures", "cannot be made a folder: " + failure.message());
    }
  }
  if (call.output) {
    const io::PendingFile can_be_written(*call.output);
  }
}

split::Profile split_naming_input(const io::GathersReader& file, const Invocation& call,
                                  std::vector<std::string>& warnings) {
  const split::Options options = read_split_options(call.options, file.layout());
  const auto warn = [&](const std::string& warning) {
    warnings.push_back(warning);
    call.reporter.warn(warning);
  };
  try {
    return split::analyse(file.layout(), [&](const auto& box) { return file.read(box); }, options,
                          call.ranks, {call.reporter.progress, warn});
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", call.input().string(), error.what());
  }
}

Outcome run_split(const Invocation& call) {
  const io::GathersReader file(call.input());
  const std::vector<split::Pick> picks = read_split_picks(call.options);
  const std::vector<report::DipoleSample> log = read_dipole_log(call.options);
  call.ranks.on_root([&] { prepare_split_outputs(call); });
  std::vector<std::string> warnings;
  split::Profile profile = split_naming_input(file, call, warnings);
  split::apply_picks(picks, profile.windows);

  const std::string method = call.options.text("method");
  const core::Index shot = file.layout().shot_number(profile.shot);
  call.ranks.on_root([&] {
    if (call.output) {
      survey::Results results = splitting_results(profile);
      results.notes = {{"method", method}, {"shot", std::to_string(shot)}};
      results.warnings = warnings;
      io::write_results(*call.output, results, call.provenance);
    }
    if (call.options.has("pictures")) {
      draw_splitting(profile, log, call.options);
    }
  });
  Outcome outcome{splitting_table(profile),
                  {{"method", method},
                   {"shot", shot},
                   {"windows", splitting_windows_json(profile)},
                   {"warnings", warnings}}};
  if (call.output) {
    outcome.summary += fmt::format("Wrote {}.\n", printable(call.output->string()));
    outcome.json["output"] = call.output->string();
  }
  return outcome;
}

}  // namespace

Command split_command() {
  return {.options = split_options(),
          .input = "GATHERS",
          .output_help = "The profile, as HDF5, CSV or LAS",
          .output_extensions = io::results_extensions,
          .example = "anisovsp split gathers.h5 --window 200 -o profile.las --pictures pictures",
          .run = run_split};
}

}  // namespace anisovsp::drivers
