#include "anisovsp/checkshot/analysis.hpp"

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "checkshot/times/outliers.hpp"
#include "findings.hpp"
#include "wave_profile.hpp"

namespace anisovsp::checkshot {
namespace {

// A datum further than this many metres from the source has to be asked for.
constexpr double furthest_default_datum = 50;

void require_sound_options(const Data& data, const Options& options) {
  if (std::ranges::adjacent_find(options.tops, std::greater_equal{}) != options.tops.end()) {
    throw core::InputError("layers: the tops must rise from one to the next");
  }
  if (options.reference_frequency && !data.read) {
    throw core::InputError(
        "{}: a table holds no phases; leave out --reference-frequency, or give the gathers",
        data.name);
  }
}

double default_datum(const Arrivals& arrivals) {
  const double source = median_source_depth(arrivals);
  return std::abs(source) <= furthest_default_datum && arrivals.front().depth > 0 ? 0 : source;
}

// Levels above the first top need a layer too.
std::vector<double> completed_tops(std::vector<double> tops, double datum, double first_level) {
  if (!tops.empty() && tops.front() > first_level + Interval::same_level) {
    tops.insert(tops.begin(), std::min(datum, first_level));
  }
  return tops;
}

// Takes one wave from its picks to its profile.
class WaveFitter {
 public:
  // The arrivals are those of the wave that sets the datum and the time zero.
  WaveFitter(const Data& data, const Options& options, const Arrivals& arrivals,
             const parallel::Communicator& ranks)
      : data_(data),
        options_(options),
        ranks_(ranks),
        zero_(time_zero(arrivals, options, static_cast<bool>(data.read))),
        datum_(options.datum.value_or(default_datum(arrivals))),
        tops_(completed_tops(options.tops, datum_, arrivals.front().depth)) {}

  const TimeZero& zero() const { return zero_; }
  double datum() const { return datum_; }
  const std::vector<double>& tops() const { return tops_; }

  // Nothing if too few levels are left. The first wave must have the reference frequency.
  std::optional<WaveProfile> fit(Arrivals arrivals, bool is_p, bool is_first,
                                 const core::Reporter& reporter) const {
    const Index picks = std::ssize(arrivals);
    for (Arrival& arrival : arrivals) {
      arrival.time -= zero_.delay.value;
    }
    drop_gross_errors(arrivals);
    std::optional<Pulses> pulses;
    if (data_.read && !arrivals.empty()) {
      pulses.emplace(arrivals, data_, options_.reference_frequency, ranks_, reporter);
      if (!arrivals.empty() && !pulses->reach_reference_frequency()) {
        refuse_reference_frequency(*pulses, is_first, reporter);
        return std::nullopt;
      }
      pulses->time_by_phase(arrivals);
    }
    if (count_levels(arrivals) < 2) {
      return std::nullopt;
    }
    const double frequency = pulses ? pulses->reference_frequency() : unmeasured;
    WaveProfile wave{is_p,
                     {std::move(arrivals),
                      {tops_, datum_, options_.correction_speed, zero_.delay.sigma, frequency}},
                     picks,
                     frequency};
    if (pulses) {
      wave.attenuation.emplace(wave.speeds, *pulses, data_);
    }
    const std::vector<double>& curve = is_p ? data_.sonic.p_slowness : data_.sonic.s_slowness;
    const Vector slowness =
        Eigen::Map<const Vector>(curve.data(), std::ssize(curve)) / core::metres_per_km;
    wave.drift = Drift::fit(wave.speeds, {wave.speeds, data_.sonic.depths, slowness}, tops_);
    return wave;
  }

 private:
  void refuse_reference_frequency(const Pulses& pulses, bool is_first,
                                  const core::Reporter& reporter) const {
    const std::string cause = fmt::format(
        "next to nothing at the reference frequency of {:g} Hz; their dominant one is {:.3g} Hz",
        pulses.reference_frequency(), pulses.dominant_frequency());
    if (is_first) {
      throw core::InputError("{}: the pulses hold {}", data_.name, cause);
    }
    reporter.warn("S is left out, since its pulses hold " + cause);
  }

  const Data& data_;
  const Options& options_;
  const parallel::Communicator& ranks_;
  TimeZero zero_;
  double datum_;
  std::vector<double> tops_;
};

[[noreturn]] void refuse_too_few_levels(const Data& data, const Options& options) {
  throw core::InputError(
      "{}: a check shot needs direct waves at two or more depths below the source{}", data.name,
      options.max_offset ? ", from shots within --max-offset" : "");
}

}  // namespace

survey::Results analyse(const Data& data, const Options& options,
                        const parallel::Communicator& ranks, const core::Reporter& reporter) {
  require_sound_options(data, options);
  const Levels levels(data.picks.receivers);
  const Arrivals of_p = choose_arrivals(data.picks, levels, true, options);
  const Arrivals of_s = choose_arrivals(data.picks, levels, false, options);
  const bool has_p = count_levels(of_p) >= 2;
  const Arrivals& leading = has_p ? of_p : of_s;
  if (count_levels(leading) < 2) {
    refuse_too_few_levels(data, options);
  }
  survey::Results results{"checkshot"};
  const core::Reporter keeper{reporter.progress,
                              [&](const std::string& text) { results.warnings.push_back(text); }};
  const WaveFitter fitter(data, options, leading, ranks);
  std::optional<WaveProfile> first =
      fitter.fit(leading, has_p, true, core::between(keeper, 0, 0.5));
  if (!first) {
    refuse_too_few_levels(data, options);
  }
  require_speeds_of_rock(*first, data.name);
  std::vector<WaveProfile> waves{std::move(*first)};
  if (has_p && !of_s.empty()) {
    std::optional<WaveProfile> shear =
        fitter.fit(of_s, false, false, core::between(keeper, 0.5, 1));
    if (shear && is_direct_shear(*shear, waves.front(), static_cast<bool>(data.read))) {
      waves.push_back(std::move(*shear));
    } else {
      results.notes["S wave"] =
          "left out, since its picks are too few or do not follow a direct wave";
    }
  }
  add_profiles(waves, levels, data, fitter.tops(), fitter.datum(), results);
  results.add({"datum", "m", "The z from which vertical times count"}, {}, {fitter.datum()});
  results.notes["time zero"] = fitter.zero().origin;
  if (fitter.zero().is_doubtful) {
    results.warnings.emplace_back(
        "the pulse rises as slowly as a zero-phase one, whose first breaks are too early for "
        "vertical times; give --delay, which is 0 for a correlated sweep");
  }
  results.notes["smoothing"] =
      options.tops.empty() ? "chosen from the data" : "by the given layers";
  for (const WaveProfile& wave : waves) {
    add_findings(wave, data, results);
  }
  reporter.progress(1);
  return results;
}

}  // namespace anisovsp::checkshot
