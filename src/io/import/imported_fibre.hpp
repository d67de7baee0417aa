#pragma once

#include "field_reader.hpp"

namespace anisovsp::io {

/// What the options and the files together say of a survey's fibre, and where its channels lie.
class ImportedFibre {
 public:
  /// Nothing if the traces are not a fibre's. Refuses files that disagree.
  static std::optional<ImportedFibre> of(TraceFiles& files, const ImportOptions& options,
                                         const FieldReader& fields);

  double gauge() const { return gauge_; }
  bool holds_strain() const { return sensed_ == Sensed::strain; }
  /// Whether the channels have measured depths, or else positions as geophones do.
  bool has_measured_depths() const { return source_ != DepthSource::positions; }
  /// Nothing for a channel that is not in the well.
  std::optional<double> measured_depth(const TraceFiles::Location& location,
                                       const FieldValues& values) const;

  /// For the summary.
  std::vector<std::string> notes() const;
  std::vector<std::string> doubts() const;

 private:
  enum class DepthSource : std::uint8_t { positions, mapped_md, ties, calibrations, distance };

  ImportedFibre(TraceFiles& files, const ImportOptions& options, const FieldReader& fields);
  void read_files(TraceFiles& files, const ImportOptions& options);
  void choose_depths(TraceFiles& files, const ImportOptions& options, const FieldReader& fields);

  double gauge_ = 0;
  double spacing_ = 0;
  std::optional<Sensed> sensed_;
  bool is_prodml_;
  DepthSource source_ = DepthSource::positions;
  std::vector<FibreDepths> depths_;  // the user's, or one for each file
  double deepest_;
};

}  // namespace anisovsp::io
