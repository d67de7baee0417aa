#include "sources.hpp"

#include <fmt/ranges.h>

#include "anisovsp/core/error.hpp"
#include "io/readers.hpp"
#include "positions.hpp"

namespace anisovsp::setup {
namespace {

using signal::Wavelet;

constexpr double most_wavelet_samples = 20000;

// In the order of Wavelet::Shape, as far as there are formulas.
const std::vector<std::string> wavelet_names = {"ricker", "gaussian", "gaussian_derivative",
                                                "ormsby", "klauder",  "file"};

void require_only_wavelet_keys(const core::Settings& source, const std::vector<std::string>& own) {
  for (const char* key : {"frequency", "band", "sweep", "length", "file"}) {
    if (source.has(key) && std::ranges::count(own, key) == 0) {
      source.reject(key, fmt::format("is not a key of the wavelet '{}', which takes {}",
                                     source.text("wavelet"), fmt::join(own, ", ")));
    }
  }
}

std::vector<double> read_wavelet_band(const core::Settings& source, std::size_t count) {
  std::vector<double> band = source.numbers("band");
  if (band.size() != count || !std::ranges::is_sorted(band) || band.front() == band.back()) {
    source.reject("band", fmt::format("must be {} rising frequencies for the wavelet '{}'", count,
                                      source.text("wavelet")));
  }
  return band;
}

double read_wavelet_length(const core::Settings& source, double by_default, double highest) {
  const double length = source.optional_number("length").value_or(by_default);
  if (length * highest < 2 || 8 * length * highest > most_wavelet_samples) {
    source.reject("length", fmt::format("must be from {:.3g} to {:.3g} s for this band",
                                        2 / highest, most_wavelet_samples / 8 / highest));
  }
  return length;
}

Wavelet read_ormsby_wavelet(const core::Settings& source) {
  require_only_wavelet_keys(source, {"band", "length"});
  const std::vector<double> band = read_wavelet_band(source, 4);
  // It rings for as long as its steeper flank needs.
  const double flank = std::max(std::min(band[1] - band[0], band[3] - band[2]), band[3] / 16);
  return signal::ormsby_wavelet({band[0], band[1], band[2], band[3]},
                                read_wavelet_length(source, 4 / flank, band[3]));
}

Wavelet read_klauder_wavelet(const core::Settings& source) {
  require_only_wavelet_keys(source, {"band", "sweep", "length"});
  const std::vector<double> band = read_wavelet_band(source, 2);
  return signal::klauder_wavelet(band[0], band[1], source.number("sweep"),
                                 read_wavelet_length(source, 24 / (band[1] - band[0]), band[1]));
}

Wavelet read_wavelet_file(const core::Settings& source) {
  require_only_wavelet_keys(source, {"file"});
  const io::Table table(io::source_of(source, "file"),
                        {{"time", io::Quantity::time, true, {"t"}},
                         {"amplitude", io::Quantity::number, true, {"value", "force"}}});
  const core::Index last = table.rows() - 1;
  if (last < 2 || static_cast<double>(last) > most_wavelet_samples) {
    table.reject(last,
                 fmt::format("a wavelet needs from 3 to {:.0f} samples", most_wavelet_samples));
  }
  const double start = table.number(0, "time");
  const double interval = (table.number(last, "time") - start) / static_cast<double>(last);
  std::vector<double> values;
  for (core::Index row = 0; row <= last; ++row) {
    const double gap = table.number(row, "time") - start - interval * static_cast<double>(row);
    if (!(std::abs(gap) < 0.05 * interval)) {
      table.reject(row, "the times do not rise in equal steps");
    }
    values.push_back(table.number(row, "amplitude"));
  }
  if (std::ranges::count(values, 0) == table.rows()) {
    table.reject(last, "every amplitude is zero");
  }
  Wavelet wavelet = signal::sampled_wavelet(std::move(values), start, interval);
  wavelet.delay += source.optional_number("delay").value_or(0);
  return wavelet;
}

Wavelet read_wavelet(const core::Settings& source) {
  const std::string name = source.text("wavelet");
  Wavelet wavelet;
  if (name == "file") {
    return read_wavelet_file(source);
  }
  if (name == "ormsby") {
    wavelet = read_ormsby_wavelet(source);
  } else if (name == "klauder") {
    wavelet = read_klauder_wavelet(source);
  } else {
    require_only_wavelet_keys(source, {"frequency"});
    const auto shape = std::ranges::find(wavelet_names, name) - wavelet_names.begin();
    wavelet = {static_cast<Wavelet::Shape>(shape), source.number("frequency")};
  }
  wavelet.delay = source.optional_number("delay").value_or(wavelet.half_length());
  return wavelet;
}

std::vector<int> read_force_axes(const core::Settings& source) {
  std::vector<int> axes;
  for (const std::string& name : source.texts("forces")) {
    axes.push_back(name.front() - 'x');
  }
  std::ranges::sort(axes);
  if (std::ranges::adjacent_find(axes) != axes.end()) {
    source.reject("forces", "lists a direction twice");
  }
  return axes;
}

wave::Mechanism read_mechanism(const core::Settings& source, const std::string& key) {
  wave::Mechanism mechanism;
  if (key == "force") {
    mechanism.force = survey::Point(source.numbers(key).data());
  } else if (key == "explosion") {
    mechanism.moment.diagonal().setConstant(source.number(key));
  } else {
    const std::vector<double> m = source.numbers(key);
    mechanism.moment << m[0], m[5], m[4], m[5], m[1], m[3], m[4], m[3], m[2];
  }
  const double size = mechanism.force.norm() + mechanism.moment.norm();
  if (size < 1e-6 || size > 1e24) {
    source.reject(key, "must have a size from 1e-6 to 1e24");
  }
  return mechanism;
}

}  // namespace

Option source_section() {
  return Option::table(
      "source", "The shots. The wavelet multiplies each force or moment",
      {Option(Kind::text, "wavelet", "The source against time; all but a file's have a peak of 1")
           .one_of(wavelet_names)
           .by_default("ricker"),
       Option(Kind::number, "frequency", "The dominant one of a Ricker or Gaussian wavelet")
           .unit("Hz")
           .above(0),
       Option(Kind::numbers, "band", "Ormsby's four corners, or the two ends of Klauder's sweep")
           .unit("Hz")
           .at_least(0),
       Option(Kind::number, "sweep", "How long Klauder's sweep lasts").unit("s").above(0),
       Option(Kind::number, "length", "To which an Ormsby or Klauder wavelet is tapered")
           .unit("s")
           .above(0),
       Option(Kind::path, "file", "The wavelet 'file': a table of time and amplitude"),
       Option(Kind::number, "delay",
              "Time of the wavelet's middle, by default just late enough to hold it all; or added "
              "to a file's times")
           .unit("s")
           .at_least(0),
       Option(Kind::texts, "forces", "Axes of each shot's forces of 1 N; by default all three")
           .one_of({"x", "y", "z"}),
       Option(Kind::numbers, "force", "One force in any direction, in place of forces")
           .unit("N")
           .length(3),
       Option(Kind::number, "explosion", "The moment of an explosion, in place of forces")
           .unit("N m"),
       Option(Kind::numbers, "moment",
              "A moment tensor's xx, yy, zz, yz, xz, xy, in place of forces")
           .unit("N m")
           .length(6),
       positions_option()});
}

void read_sources(const core::Settings& source, wave::Study& study) {
  study.sources = read_positions(source);
  study.wavelet = read_wavelet(source);
  std::string given;
  for (const std::string key : {"forces", "force", "explosion", "moment"}) {
    if (!source.has(key)) {
      continue;
    }
    if (!given.empty()) {
      source.reject(key, fmt::format("cannot be given together with {}", given));
    }
    given = key;
  }
  if (given == "forces") {
    study.forces = read_force_axes(source);
  } else if (!given.empty()) {
    study.mechanism = read_mechanism(source, given);
  }
}

}  // namespace anisovsp::setup
