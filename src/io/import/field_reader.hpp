#pragma once

#include <array>

#include "anisovsp/io/imported_survey.hpp"
#include "field_table.hpp"
#include "fields.hpp"
#include "io/traces/sac_header.hpp"
#include "trace_files.hpp"

namespace anisovsp::io {

/// The fields of one trace, in metres, seconds and degrees.
class FieldValues {
 public:
  double operator[](Field field) const { return values_[static_cast<std::size_t>(field)]; }
  double& operator[](Field field) { return values_[static_cast<std::size_t>(field)]; }
  core::Index whole(Field field) const { return static_cast<core::Index>((*this)[field]); }

 private:
  std::array<double, field_count> values_{};
};

/// Applies a header map, and the formats' defaults where it is silent.
class FieldReader {
 public:
  struct Trace {
    TraceFiles::Location location;
    HeaderView header;
  };

  FieldReader(TraceFiles& files, const ImportOptions& options);

  bool is_mapped(Field field) const { return !rules_of(field).empty(); }
  bool maps_first_number_of(std::string_view keyword) const;
  /// Works out the fields from `first` to `last`; those before must be in `values` already. The
  /// message of an InputError leaves it to the caller to name the trace.
  void read(const Trace& trace, Field first, Field last, FieldValues& values) const;

 private:
  struct Rule {
    FieldRule written;
    std::optional<FieldTable> table{};
  };

  const std::vector<Rule>& rules_of(Field field) const {
    return rules_[static_cast<std::size_t>(field)];
  }
  void add_rule(const FieldRule& rule);
  void choose_defaults(TraceFiles& files);
  bool is_own_component_code(double trace_code) const;
  double length_unit(const Trace& trace) const;
  double by_keywords(Field field, const Trace& trace, const FieldValues& values) const;
  double by_default(Field field, const Trace& trace, const FieldValues& values) const;
  double by_rule(const Rule& rule, const Trace& trace, const FieldValues& values) const;
  double in_standard_unit(Field field, double stored, const Trace& trace,
                          const FieldValues& values) const;

  std::array<std::vector<Rule>, field_count> rules_;
  std::optional<double> length_unit_;
  double inline_azimuth_;
  double datum_;
  core::Index shot_byte_ = 9;
  std::optional<Geographic> sac_origin_;
};

}  // namespace anisovsp::io
