// The HDF5 half of PRODML 2.0 and 2.1 for distributed acoustic sensing (Energistics).
#include "prodml_record.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "io/import/fibre_depths.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// The nodes directly under `parent` whose names start with `stem`: "Raw[2]" before "Raw[10]".
std::vector<std::string> numbered_children(const Hdf5Outline& outline, const std::string& parent,
                                           std::string_view stem) {
  const std::string start = fmt::format("{}/{}", parent, stem);
  std::vector<std::string> names;
  for (auto node = outline.lower_bound(start);
       node != outline.end() && node->first.starts_with(start); ++node) {
    if (node->first.find('/', start.size()) == std::string::npos) {
      names.push_back(node->first);
    }
  }
  std::ranges::sort(names, {},
                    [](const std::string& name) { return std::pair(name.size(), name); });
  return names;
}

// Version 2.0 puts the unit of NAME in NAMEUnit, and 2.1 in NAME.uom.
std::string_view unit_attribute(const Keywords& attributes, std::string_view name) {
  for (const char* ending : {".uom", "Unit", "Units"}) {
    if (const auto unit = attributes.text(std::string(name) + ending); !unit.empty()) {
      return unit;
    }
  }
  return {};
}

double metres_in_unit_of(const Keywords& attributes, std::string_view name) {
  const std::string_view written = unit_attribute(attributes, name);
  const std::optional<LengthUnit> unit = written.empty() ? LengthUnit{} : unit_of_length(written);
  if (!unit || !unit->metres) {
    throw core::InputError("the unit of {} is {}, which is no length", name, in_quotes(written));
  }
  return *unit->metres;
}

double length_attribute(const Keywords& attributes, std::string_view name) {
  return attributes.number(name).value_or(0) * metres_in_unit_of(attributes, name);
}

bool mentions(std::string_view text, std::string_view word) {
  return lower_case(text).find(word) != std::string::npos;
}

// The optical phase is proportional to strain.
std::optional<Sensed> sensed_by(const Keywords& raw) {
  const std::string_view description = raw.text("RawDescription");
  const std::string_view unit = raw.text("RawDataUnit");
  const bool is_of_strain = mentions(description, "strain") || mentions(description, "phase");
  if (mentions(unit, "/s") || (is_of_strain && mentions(description, "rate"))) {
    return Sensed::strain_rate;
  }
  if (is_of_strain || mentions(unit, "rad") || mentions(unit, "strain")) {
    return Sensed::strain;
  }
  return std::nullopt;
}

class ProdmlParser {
 public:
  ProdmlParser(const std::string& file_name, const Hdf5Outline& outline)
      : file_name_(file_name),
        outline_(outline),
        acquisition_(outline.at(prodml_group).attributes) {}

  ProdmlRecord parse() {
    record_.version = acquisition_.text("schemaVersion");
    find_samples();
    read_dimensions();
    read_loci();
    read_times();
    read_trigger();
    record_.fibre.sensed = sensed_by(raw());
    read_calibration();
    for (const std::string& name : {prodml_group, raw_name_, record_.data_name}) {
      list_attributes(name);
    }
    return std::move(record_);
  }

 private:
  const Keywords& raw() const { return outline_.at(raw_name_).attributes; }

  // Null if there is no such dataset.
  const std::vector<double>* column(const std::string& name, const std::string& member = "") const {
    const auto node = outline_.find(name);
    if (node == outline_.end() || node->second.shape == std::vector<Index>{0}) {
      return nullptr;
    }
    const auto found = node->second.columns.find(member);
    if (found == node->second.columns.end()) {
      throw core::InputError("is damaged: {} holds no list of {}", name,
                             member.empty() ? "numbers" : member);
    }
    return &found->second;
  }

  void find_samples() {
    std::vector<std::string> raws = numbered_children(outline_, prodml_group, "Raw");
    std::erase_if(raws, [&](const auto& name) { return !outline_.contains(name + "/RawData"); });
    if (raws.empty()) {
      throw core::InputError("has no raw fibre record: Acquisition/Raw[0]/RawData is missing");
    }
    raw_name_ = raws.front();
    if (raws.size() > 1) {
      record_.doubts.push_back(
          fmt::format("it holds {} raw records, and only {} is read", raws.size(), raw_name_));
    }
    record_.data_name = raw_name_ + "/RawData";
    record_.data = outline_.at(record_.data_name);
    const std::vector<Index>& shape = record_.data.shape;
    if (shape.size() != 2 || shape[0] < 1 || shape[1] < 1 || !record_.data.type) {
      throw core::InputError("{} has the shape [{}], and must be numbers by time and locus",
                             record_.data_name, fmt::join(shape, ", "));
    }
    if (!record_.data.is_stored) {
      throw core::InputError(
          "is damaged or unfinished: {} announces {} by {} samples that it does not hold",
          record_.data_name, shape[0], shape[1]);
    }
  }

  void read_dimensions() {
    const std::string_view order = record_.data.attributes.text("Dimensions");
    const std::string lowered = lower_case(order);
    const std::size_t time = lowered.find("time");
    const std::size_t locus = std::min(lowered.find("locus"), lowered.find("distance"));
    const std::optional<double> stated_loci = raw().number("NumberOfLoci");
    const auto length = [&](int axis) { return static_cast<double>(record_.data.shape[axis]); };
    if (order.empty()) {
      const std::optional<double> loci =
          stated_loci ? stated_loci : acquisition_.number("NumberOfLoci");
      record_.locus_axis = loci == length(0) && loci != length(1) ? 0 : 1;
    } else if (time == std::string::npos || locus == std::string::npos) {
      throw core::InputError("Dimensions is {}, and must name time and locus", in_quotes(order));
    } else {
      record_.locus_axis = locus < time ? 0 : 1;
    }
    if (stated_loci && *stated_loci != length(record_.locus_axis)) {
      throw core::InputError("is damaged: NumberOfLoci is {}, and RawData has {}", *stated_loci,
                             record_.loci());
    }
  }

  void read_loci() {
    record_.first_locus = raw()
                              .number("StartLocusIndex")
                              .value_or(acquisition_.number("StartLocusIndex").value_or(0));
    if (std::abs(record_.first_locus) > 1e9 ||
        record_.first_locus != std::round(record_.first_locus)) {
      throw core::InputError("StartLocusIndex cannot be {}", record_.first_locus);
    }
    record_.fibre.spacing = length_attribute(acquisition_, "SpatialSamplingInterval");
    if (record_.fibre.spacing < 1e-3 || record_.fibre.spacing > 1e3) {
      throw core::InputError("has no usable SpatialSamplingInterval: it says {} m",
                             record_.fibre.spacing);
    }
    record_.fibre.gauge = length_attribute(acquisition_, "GaugeLength");
    if (record_.fibre.gauge != 0 && !is_possible_gauge(record_.fibre.gauge)) {
      throw core::InputError("GaugeLength cannot be {} m", record_.fibre.gauge);
    }
  }

  std::optional<double> stated_interval() const {
    const std::string unit = lower_case(unit_attribute(raw(), "OutputDataRate"));
    if (!unit.empty() && unit != "hz" && unit != "1/s" && unit != "khz") {
      throw core::InputError("the unit of OutputDataRate is {}, and must be Hz or kHz",
                             in_quotes(unit));
    }
    const std::optional<double> rate = raw().number("OutputDataRate");
    return rate ? std::optional((unit == "khz" ? 1e-3 : 1) / *rate) : std::nullopt;
  }

  // Times count microseconds, unless they say otherwise.
  double seconds_per_tick(const std::string& name) const {
    const std::string_view unit = outline_.at(name).attributes.text("Uom");
    const std::map<std::string_view, double> ticks{
        {"", 1e-6}, {"us", 1e-6}, {"ns", 1e-9}, {"ms", 1e-3}, {"s", 1}};
    if (!ticks.contains(unit)) {
      throw core::InputError("the unit of {} is {}, which is no time", name, in_quotes(unit));
    }
    return ticks.at(unit);
  }

  void read_times() {
    const std::optional<double> stated = stated_interval();
    const std::string name = raw_name_ + "/RawDataTime";
    const std::vector<double>* times = column(name);
    if (times != nullptr && std::ssize(*times) != record_.samples()) {
      throw core::InputError("is damaged: it has {} times for {} samples", times->size(),
                             record_.samples());
    }
    if (times == nullptr || times->size() < 2) {
      if (!stated) {
        throw core::InputError("has no sample interval, in OutputDataRate or RawDataTime");
      }
      record_.interval = *stated;
      return;
    }
    const double tick = seconds_per_tick(name);
    first_time_ = times->front() * tick;
    const auto steps = static_cast<double>(times->size() - 1);
    const double mean_step = (times->back() - times->front()) * tick / steps;
    record_.interval = stated.value_or(mean_step);
    require_even_times(*times, tick);
    if (std::abs(mean_step - record_.interval) > 1e-3 * record_.interval + 1e-6 / steps) {
      throw core::InputError(
          "OutputDataRate gives a sample interval of {:g} s, and RawDataTime {:g} s",
          record_.interval, mean_step);
    }
  }

  // A sample that was dropped would make every later arrival early.
  void require_even_times(const std::vector<double>& times, double tick) const {
    for (std::size_t sample = 1; sample < times.size(); ++sample) {
      const double step = (times[sample] - times[sample - 1]) * tick;
      if (!(std::abs(step - record_.interval) <= record_.interval / 2)) {
        throw core::InputError(
            "RawDataTime moves by {:g} s at sample {}, where the sample interval is {:g} s", step,
            sample + 1, record_.interval);
      }
    }
  }

  void read_trigger() {
    constexpr double longest_delay = 600;  // s
    const std::string name = raw_name_ + "/RawDataTriggerTime";
    const std::vector<double>* triggers = column(name);
    if (triggers == nullptr) {
      return;
    }
    const double start = first_time_.value_or(NAN) - triggers->front() * seconds_per_tick(name);
    if (!(std::abs(start) < longest_delay)) {
      record_.doubts.emplace_back(
          "its trigger is not near its samples, so time counts from the first sample");
      return;
    }
    // Seconds since 1970 are held only to a quarter of a microsecond.
    record_.start = std::round(start * 1e6) / 1e6;
    if (triggers->size() > 1) {
      record_.doubts.push_back(fmt::format(
          "it has {} triggers, and is read as one shot fired at the first", triggers->size()));
    }
  }

  // A fibre may run through several facilities, such as a surface cable and a well.
  std::vector<std::string> calibrated_wells() const {
    std::vector<std::string> all = numbered_children(outline_, prodml_group, "FacilityCalibration");
    const bool is_alone = all.size() == 1;
    std::erase_if(all, [&](const std::string& name) {
      const std::string_view kind = outline_.at(name).attributes.text("FacilityKind");
      return !mentions(kind, "well") && (!is_alone || mentions(kind, "pipe"));
    });
    return all;
  }

  // Later calibrations refine earlier ones.
  void read_calibration() {
    const std::vector<std::string> wells = calibrated_wells();
    if (wells.size() > 1) {
      record_.text.push_back(fmt::format("Depths: none, as {} wells are calibrated", wells.size()));
    }
    if (wells.size() != 1) {
      return;
    }
    const double unit = metres_in_unit_of(outline_.at(wells[0]).attributes, "FacilityLength");
    for (const std::string& calibration : numbered_children(outline_, wells[0], "Calibration")) {
      const std::string name = calibration + "/LocusDepthPoint";
      const std::vector<double>* loci = column(name, "LocusIndex");
      const std::vector<double>* lengths = column(name, "FacilityLength");
      if (loci == nullptr || lengths == nullptr) {
        continue;
      }
      FibreDepths depths{.place = fmt::format("{}: {}", file_name_, calibration)};
      for (std::size_t row = 0; row < std::min(loci->size(), lengths->size()); ++row) {
        depths.ties.push_back({(*loci)[row] * record_.fibre.spacing, (*lengths)[row] * unit});
      }
      keep_longest_leg(depths.ties);
      if (!depths.ties.empty()) {
        record_.fibre.depths = std::move(depths);
      }
    }
    if (const std::optional<FibreDepths>& depths = record_.fibre.depths) {
      const FibreTie first = depths->ties.front();
      const FibreTie last = depths->ties.back();
      record_.text.push_back(
          fmt::format("Depths: md {:.2f} to {:.2f} m, from {:.2f} to {:.2f} m along the fibre",
                      first.measured_depth, last.measured_depth, first.along, last.along));
    }
  }

  void list_attributes(const std::string& name) {
    record_.text.push_back(name + ":");
    for (const auto& [key, value] : outline_.at(name).attributes.entries()) {
      if (!value.empty()) {
        record_.text.push_back(fmt::format("  {:.80} {:.200}", key, value));
      }
    }
  }

  const std::string& file_name_;
  const Hdf5Outline& outline_;
  const Keywords& acquisition_;
  std::string raw_name_;
  std::optional<double> first_time_;  // s since 1970
  ProdmlRecord record_;
};

}  // namespace

bool is_prodml_outline(const Hdf5Outline& outline) {
  const auto top = outline.find(prodml_group);
  return top != outline.end() && (!top->second.attributes.text("schemaVersion").empty() ||
                                  !numbered_children(outline, prodml_group, "Raw").empty());
}

ProdmlRecord prodml_record(const std::string& file_name, const Hdf5Outline& outline) {
  if (!is_prodml_outline(outline)) {
    throw core::InputError("{}: is HDF5 but not PRODML: it has no group Acquisition/Raw[0]",
                           file_name);
  }
  try {
    return ProdmlParser(file_name, outline).parse();
  } catch (const core::InputError& error) {
    throw core::InputError("{}: {}", file_name, error.what());
  }
}

}  // namespace anisovsp::io
