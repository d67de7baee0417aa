#pragma once

#include <memory>

#include "anisovsp/core/reporter.hpp"
#include "anisovsp/io/header_map.hpp"
#include "anisovsp/survey/well_path.hpp"

namespace anisovsp::io {

/// What the samples of field files hold: a geophone's velocity, or what a fibre senses.
enum class Sensed : std::uint8_t { velocity, strain_rate, strain };

/// A place on a fibre whose depth is known.
struct FibreTie {
  double along = 0;           ///< m along the fibre, or the number of a channel
  double measured_depth = 0;  ///< m

  bool operator==(const FibreTie&) const = default;
};

/// The map from a fibre to its well. Straight lines join the ties, and channels beyond them are
/// left out. A lone tie of a distance shifts the fibre without stretching it.
struct FibreDepths {
  std::vector<FibreTie> ties{};
  bool by_channel = false;
  std::string place{};  ///< where it was written, for messages
};

struct ImportOptions {
  std::vector<FieldRule> map{};
  /// Metres in the headers' unit of length, in place of what the files say.
  std::optional<double> length_unit{};
  double datum = 0;           ///< m: the elevation at which z is 0
  double grid_azimuth = 0;    ///< degrees: where the coordinates' northing axis points
  double inline_azimuth = 0;  ///< degrees: where in-line forces and oriented components point
  std::optional<survey::WellPath> well{};
  /// Where measured depth is 0. By default the receivers' own north and east, at z = 0.
  std::optional<survey::Point> wellhead{};
  bool in_tool_frame = false;
  /// m: sources, or receivers, that are this close are one.
  double tolerance = 0.05;
  /// Whether shots at one position stack even if their numbers differ.
  bool stacks_by_position = true;
  /// Whether a trace of zeros counts as recorded.
  bool keeps_zeros = false;
  /// These three replace what the files say. A gauge or depths make the traces a fibre's, and a
  /// strain is differentiated to a strain rate.
  std::optional<Sensed> sensed{};
  std::optional<double> gauge{};  ///< m
  std::optional<FibreDepths> fibre_depths{};
};

/// What became of the traces of the files.
struct ImportCounts {
  core::Index traces = 0;
  core::Index auxiliary = 0;
  core::Index dead = 0;          ///< marked so in their headers
  core::Index repeats = 0;       ///< beyond the first at their place in the gathers
  core::Index outside_well = 0;  ///< of a fibre
};

/// What reading the samples brought to light.
struct SampleCounts {
  core::Index all_zero = 0;
  core::Index not_finite = 0;
  core::Index masked = 0;  ///< traces of the gathers, for whatever reason
};

/// A survey in SEG-Y, SU, SAC, SEG-2 or PRODML files, seen as gathers. Opening it reads every
/// header and keeps 40 bytes a trace; samples are read only when they are asked for.
class ImportedSurvey {
 public:
  ImportedSurvey(const std::vector<std::filesystem::path>& files, const ImportOptions& options,
                 const core::Reporter& reporter = {});
  ~ImportedSurvey();

  const survey::GatherLayout& layout() const;
  const ImportCounts& counts() const;
  /// Sentences that tell how a fibre was read.
  const std::vector<std::string>& notes() const;
  /// Whole stations (every force and component), stacked, shifted and turned to x and y.
  survey::Traces read(core::Range shots, core::Range receivers);
  /// Summed over every `read` so far.
  const SampleCounts& sample_counts() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// A deviation survey: a table of measured depth, inclination and azimuth.
survey::WellPath read_well_path(const std::filesystem::path& path);

/// A table of md, and of either distance along the fibre or channel.
FibreDepths read_fibre_depths(const std::filesystem::path& path);

}  // namespace anisovsp::io
