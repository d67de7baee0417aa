#include "sections.hpp"

#include "anisovsp/io/gathers_file.hpp"
#include "io/readers.hpp"
#include "shared.hpp"
#include "truth.hpp"

namespace anisovsp::stage {
namespace {

std::string short_name(const io::Source& source) {
  return std::filesystem::path(source.name()).filename().string();
}

std::string origin_of(const io::Source& source, const io::Hdf5Info& info) {
  constexpr std::size_t longest_input = 100000;
  std::string libraries = info.built_with;
  std::ranges::replace(libraries, '\n', ';');
  return fmt::format("{}\n{}\nanisovsp {}, commit {}\n{}\n{}", short_name(source), info.command,
                     info.program_version, info.commit, libraries,
                     info.input.substr(0, longest_input));
}

report::Section section_of_gathers(const io::Source& source,
                                   const std::optional<PicksToDraw>& given) {
  const auto gathers = std::make_shared<const io::GathersReader>(source);
  survey::Picks picks = given ? io::read_picks(given->table, gathers->layout()) : survey::Picks{};
  for (survey::Pick& pick : picks.rows) {
    pick.time += given ? given->delay : 0;
  }
  const auto read = [gathers](const survey::TraceSelection& box) { return gathers->read(box); };
  return report::section_of(gathers->layout(), read, picks);
}

report::Section section_of_results(const io::Source& source,
                                   const std::optional<survey::Results>& truth) {
  survey::Results results = io::read_results(source);
  if (truth) {
    add_truth(*truth, results);
  }
  return naming_refusals(source.name(), [&] { return report::section_of(results); });
}

report::Section section_of_table(const io::Source& source) {
  try {
    report::Section section = report::section_of(io::read_observations(source));
    section.origin = short_name(source) + "\nA table does not record what made it.";
    return section;
  } catch (const core::InputError& error) {
    throw core::InputError("{}; a report needs HDF5 output, or a table of observations",
                           error.what());
  }
}

}  // namespace

report::Section section_of(const io::Source& source, const Overlays& overlays) {
  if (!source.holds_datasets()) {
    return section_of_table(source);
  }
  const io::Hdf5Info info = io::describe_hdf5_file(source);
  report::Section section;
  if (info.kind == "gathers" || info.kind.empty()) {
    section = section_of_gathers(source, overlays.picks);
  } else if (info.kind == "observations") {
    section = report::section_of(io::read_observations(source));
  } else {
    section = section_of_results(source, overlays.truth);
  }
  section.origin = origin_of(source, info);
  return section;
}

}  // namespace anisovsp::stage
