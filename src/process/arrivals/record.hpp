#pragma once

#include <vector>

#include "anisovsp/process/picking.hpp"
#include "process/types.hpp"

/// Traces as analytic signals u + i H(u), whose size is the envelope and whose argument is the
/// instantaneous phase (Taner, Koehler and Sheriff, 1979).
namespace anisovsp::process {

/// The analytic signal at one instant, as component by force axis. Fitting real vectors to it
/// leaves them blind to the near field, which is a quarter period out of step with the wave.
struct Motion {
  Matrix3 real = Matrix3::Zero();
  Matrix3 imaginary = Matrix3::Zero();

  double energy() const { return real.squaredNorm() + imaginary.squaredNorm(); }
};

/// One shot at one level, filtered around the dominant frequency and sampled to suit it.
struct Record {
  std::vector<Motion> samples;  ///< zero for a force that is absent or lacks a component
  Index forces = 0;             ///< how many are present
  double start = 0;             ///< s
  double interval = 0;          ///< s
  double period = 0;            ///< the dominant one, in samples

  Index size() const { return std::ssize(samples); }
  double time(double sample) const { return start + sample * interval; }
  double sample_at(double time) const { return (time - start) / interval; }
  /// The samples between two places, as far as the record goes.
  Range between(double first, double last) const;
};

/// Weights that fall from 1 to 0 at `periods` either side of a place in a record.
class Window {
 public:
  Window(const Record& record, double centre, double periods = 1);

  Index begin() const { return range_.begin; }
  Index end() const { return range_.end; }
  double operator[](Index sample) const { return weights_[sample - range_.begin]; }

 private:
  Range range_;
  std::vector<double> weights_;
};

/// Turns the traces of a survey into records.
class RecordMaker {
 public:
  RecordMaker(const Gathers& gathers, double frequency);
  /// At their dominant frequency.
  explicit RecordMaker(const Gathers& gathers);

  Record operator()(const Traces& traces, Index shot, Index level) const;
  /// The same from whatever channels are live. It has times, but no true polarizations.
  Record from_any_channels(const Traces& traces, Index shot, Index level) const;

 private:
  void add_force(const Traces& traces, Index shot, Index force, Index level, Record& record) const;
  std::vector<Complex> filtered(std::span<const float> trace) const;

  std::vector<int> axes_;
  Index padded_length_;
  Index padded_count_;  // of the record's samples over that length
  std::vector<double> gains_;
  std::vector<float> end_taper_;
  Record blank_;
};

/// The frequency with half of the signal's energy below it, from a sample of the shots and levels.
/// Throws an InputError if all of the gathers are dead.
double dominant_frequency(const Gathers& gathers);

}  // namespace anisovsp::process
