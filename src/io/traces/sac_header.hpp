#pragma once

#include <optional>

#include "stored_numbers.hpp"

namespace anisovsp::io {

/// Degrees on the WGS 84 ellipsoid.
struct Geographic {
  double latitude = 0;
  double longitude = 0;
};

/// What the header of a SAC record says, in the terms of an import.
class SacHeader {
 public:
  static constexpr core::Index size = 632;
  static constexpr double undefined = -12345;

  explicit SacHeader(const HeaderView& header) : header_(header) {}

  /// Seventy floats come first, and then integers.
  static NumberType type_at(core::Index byte) {
    return byte <= 280 ? NumberType::float32 : NumberType::int32;
  }

  std::optional<Geographic> station() const;
  /// The default of a field. North and east are distances from `origin`.
  double field(Field field, const std::optional<Geographic>& origin) const;
  /// The instant that `start` counts from, in s since 1970; 0 if that is the event's origin time.
  double clock() const;
  /// The names of the network, station, component and event.
  std::vector<std::string> text() const;

 private:
  /// A sensor as one of an in-line, cross-line and downward set, perhaps reversed.
  struct Sensor {
    double axis = 0;
    double inline_azimuth = 0;
    double sign = 1;
  };

  std::optional<double> word(core::Index index) const;
  std::optional<Geographic> place(core::Index latitude_word) const;
  std::string name(core::Index byte, core::Index length) const;
  Sensor sensor() const;

  HeaderView header_;
};

}  // namespace anisovsp::io
