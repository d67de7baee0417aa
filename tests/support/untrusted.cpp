#include "support/untrusted.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/imported_survey.hpp"
#include "anisovsp/io/table.hpp"

namespace anisovsp::testing {
namespace {

void promise(bool kept, const char* what) {
  if (!kept) {
    throw std::logic_error(what);
  }
}

// One file, which each call fills anew. It has a real name, without which HDF5 will not open it.
class ScratchFile {
 public:
  ScratchFile()
      : name_(std::filesystem::temp_directory_path() / "anisovsp-untrusted-XXXXXX"),
        descriptor_(::mkstemp(name_.data())) {}
  ~ScratchFile() {
    ::close(descriptor_);
    ::unlink(name_.c_str());
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;

  std::filesystem::path holding(std::string_view bytes) const {
    promise(::pwrite(descriptor_, bytes.data(), bytes.size(), 0) == std::ssize(bytes) &&
                ::ftruncate(descriptor_, std::ssize(bytes)) == 0,
            "the scratch file cannot be written");
    return name_;
  }

 private:
  std::string name_;
  int descriptor_;
};

std::filesystem::path file_holding(std::string_view bytes) {
  static const ScratchFile file;
  return file.holding(bytes);
}

bool is_accepted(const std::filesystem::path& path, const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const core::InputError& error) {
    promise(std::string_view(error.what()).starts_with(path.string()), "a refusal names no file");
    return false;
  }
}

io::ImportOptions options_with_a_map() {
  using io::Field;
  return {.map = {{Field::component, io::FromOrder{.values = {1, 2, 3}}},
                  {Field::receiver_md, io::FromHeader{53}},
                  {Field::static_shift, io::FromHeader{99}},
                  {Field::source_azimuth, io::FromHeader{223}},
                  {.field = Field::gain,
                   .source = io::FromHeader{233, io::NumberType::ibm32},
                   .adds = true},
                  {Field::weighting, io::FromHeader{169}}},
          .inline_azimuth = 30,
          .well = survey::WellPath({{100, 10, 20}, {3000, 80, 200}})};
}

io::ImportOptions options_with_keywords_and_ties() {
  using io::Field;
  return {
      .map = {{Field::component, io::FromOrder{.values = {3}}},
              {Field::fibre_distance, io::FromHeader{.keyword = "RECEIVER_LOCATION"}},
              {Field::static_shift, io::FromHeader{.keyword = "STATIC_CORRECTIONS", .item = 2}}},
      .well = survey::WellPath({{100, 10, 20}, {3000, 80, 200}}),
      .sensed = io::Sensed::strain,
      .fibre_depths = io::FibreDepths{.ties = {{-5, 0}, {2000, 1990}}}};
}

void import_first_stations(const std::filesystem::path& path, const io::ImportOptions& options) {
  io::ImportedSurvey imported({path}, options);
  const survey::GatherLayout& layout = imported.layout();
  promise(layout.samples > 1 && layout.interval > 0 && std::isfinite(layout.start),
          "bad time axis");
  promise(std::ranges::all_of(layout.sources, &survey::Point::allFinite) &&
              std::ranges::is_sorted(layout.receivers, {},
                                     [](const survey::Point& point) { return point.z(); }),
          "bad geometry");
  const auto first_few = [](core::Range all) {
    return core::Range{0, std::min<core::Index>(all.end, 3)};
  };
  const survey::Traces traces =
      imported.read(first_few(layout.all().shots), first_few(layout.all().receivers));
  promise(std::ranges::all_of(traces.values(), [](float sample) { return std::isfinite(sample); }),
          "an imported sample is not finite");
}

void read_every_cell(const std::filesystem::path& path) {
  const io::Table table(path, {{"depth", io::Quantity::length},
                               {"shot", io::Quantity::number, false},
                               {"wave", io::Quantity::text, false},
                               {"pz", io::Quantity::slowness, false},
                               {"slowness_error", io::Quantity::percent, false}});
  for (core::Index row = 0; row < table.rows(); ++row) {
    promise(std::isfinite(table.number(row, "depth")) &&
                !std::isinf(table.number_or_nan(row, "pz")) &&
                !std::isinf(table.number_or_nan(row, "slowness_error")),
            "a number is not finite");
    if (table.has("shot") && table.has("wave")) {
      table.integer(row, "shot");
      table.choice(row, "wave", {"P", "S1", "S2"});
    }
  }
}

}  // namespace

bool try_as_traces(std::string_view bytes) {
  static const io::ImportOptions mapped = options_with_a_map();
  static const io::ImportOptions tied = options_with_keywords_and_ties();
  const std::filesystem::path path = file_holding(bytes);
  std::string format;
  const auto describe = [&] {
    const io::TraceFileInfo info = io::describe_trace_file(path);
    format = info.format;
    const bool fits = info.samples < std::ssize(bytes) || format == "PRODML";  // may be compressed
    promise(info.traces > 0 && fits && !(info.min > info.max) && info.gauge.value_or(0) >= 0,
            "bad description");
  };
  if (!is_accepted(path, describe)) {
    return false;
  }
  if (format != "PRODML") {
    is_accepted(path, [&] { import_first_stations(path, format == "SEG-2" ? tied : mapped); });
  }
  return is_accepted(path, [&] { import_first_stations(path, {}); });
}

bool try_as_table(std::string_view bytes) {
  const std::filesystem::path path = file_holding(bytes);
  is_accepted(path, [&] { promise(!io::read_matrix(path, 3).empty(), "an empty matrix"); });
  is_accepted(path, [&] { io::read_well_path(path).measured_depth_at(100); });
  is_accepted(path, [&] { promise(!io::read_fibre_depths(path).ties.empty(), "no ties"); });
  return is_accepted(path, [&] { read_every_cell(path); });
}

}  // namespace anisovsp::testing
