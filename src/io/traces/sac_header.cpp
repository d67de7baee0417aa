#include "sac_header.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <charconv>
#include <cmath>

#include "anisovsp/core/error.hpp"
#include "anisovsp/core/units.hpp"
#include "io/tables/text_file.hpp"
#include "keywords.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

// Positions in the header, counted in words from 0.
namespace sac_word {
constexpr Index delta = 0;
constexpr Index b = 5;
constexpr Index o = 7;
constexpr Index stla = 31;
constexpr Index stel = 33;
constexpr Index stdp = 34;
constexpr Index evla = 35;
constexpr Index evel = 37;
constexpr Index evdp = 38;
constexpr Index cmpaz = 57;
constexpr Index cmpinc = 58;
constexpr Index nzyear = 70;
constexpr Index nvhdr = 76;
constexpr Index nevid = 78;
constexpr Index npts = 79;
constexpr Index iftype = 85;
constexpr Index leven = 105;
}  // namespace sac_word

double stored_sac_word(const HeaderView& header, Index index) {
  return header.number(4 * index + 1, SacHeader::type_at(4 * index + 1));
}

bool is_sac_header(const HeaderView& header, Index file_size) {
  const double version = stored_sac_word(header, sac_word::nvhdr);
  if (version != 6 && version != 7) {
    return false;
  }
  for (Index index = 0; index < sac_word::nzyear; ++index) {
    if (stored_sac_word(header, index) == SacHeader::undefined) {
      return true;
    }
  }
  return SacHeader::size + 4 * static_cast<Index>(stored_sac_word(header, sac_word::npts)) ==
         file_size;
}

// 0.05 rather than the 0.0500000007 that a float makes of it.
double intended_decimal(double stored) {
  const std::string shortest = fmt::format("{}", static_cast<float>(stored));
  std::from_chars(shortest.data(), shortest.data() + shortest.size(), stored);
  return stored;
}

TraceLayout layout_of_sac_record(const BinaryFile& file, const HeaderView& header) {
  const auto word = [&](Index index) { return stored_sac_word(header, index); };
  if (word(sac_word::iftype) > 1 || word(sac_word::leven) == 0) {
    throw core::InputError("{}: is not an evenly sampled time series (IFTYPE and LEVEN)",
                           file.name());
  }
  const TraceLayout layout{.format = TraceFormat::sac,
                           .order = header.order,
                           .header_size = SacHeader::size,
                           .traces = 1,
                           .samples = static_cast<Index>(word(sac_word::npts)),
                           .interval = intended_decimal(word(sac_word::delta)),
                           .revision = fmt::format("{}", word(sac_word::nvhdr))};
  if (layout.trace_size(layout.samples) > file.size()) {
    throw core::InputError("{}: is truncated: NPTS announces {} samples, and it holds {}",
                           file.name(), layout.samples, (file.size() - SacHeader::size) / 4);
  }
  return layout;
}

constexpr double equatorial_radius = 6378137;

Eigen::Vector3d earth_centred(const Geographic& place) {
  constexpr double eccentricity_squared = 6.69437999014e-3;
  const double latitude = core::radians(place.latitude);
  const double longitude = core::radians(place.longitude);
  const double sine = std::sin(latitude);
  const double radius = equatorial_radius / std::sqrt(1 - eccentricity_squared * sine * sine);
  return {radius * std::cos(latitude) * std::cos(longitude),
          radius * std::cos(latitude) * std::sin(longitude),
          radius * (1 - eccentricity_squared) * sine};
}

// North and east on a map that keeps azimuths and distances from the origin.
Eigen::Vector2d map_position(const std::optional<Geographic>& place,
                             const std::optional<Geographic>& origin) {
  if (!place || !origin) {
    return Eigen::Vector2d::Zero();
  }
  const Eigen::Vector3d chord = earth_centred(*place) - earth_centred(*origin);
  const double latitude = core::radians(origin->latitude);
  const double longitude = core::radians(origin->longitude);
  const double outward = chord.x() * std::cos(longitude) + chord.y() * std::sin(longitude);
  const Eigen::Vector2d level(chord.z() * std::cos(latitude) - outward * std::sin(latitude),
                              chord.y() * std::cos(longitude) - chord.x() * std::sin(longitude));
  const double half_angle = std::asin(std::min(chord.norm() / (2 * equatorial_radius), 1.0));
  return level.normalized() * 2 * equatorial_radius * half_angle;
}

}  // namespace

std::optional<TraceLayout> sac_layout(BinaryFile& file) {
  if (file.size() >= SacHeader::size) {
    const Bytes bytes = file.read(0, SacHeader::size);
    for (const std::endian order : {std::endian::little, std::endian::big}) {
      if (const HeaderView header{bytes, order}; is_sac_header(header, file.size())) {
        return layout_of_sac_record(file, header);
      }
    }
  }
  return std::nullopt;
}

std::optional<double> SacHeader::word(Index index) const {
  const double value = stored_sac_word(header_, index);
  return value == undefined ? std::nullopt : std::optional(value);
}

std::optional<Geographic> SacHeader::place(Index latitude_word) const {
  const std::optional<double> latitude = word(latitude_word);
  const std::optional<double> longitude = word(latitude_word + 1);
  if (!latitude || !longitude) {
    return std::nullopt;
  }
  return Geographic{*latitude, *longitude};
}

std::optional<Geographic> SacHeader::station() const {
  return place(sac_word::stla);
}

std::string SacHeader::name(Index byte, Index length) const {
  const std::string letters = printable_ascii(header_.text(byte, length));
  return trimmed(letters).starts_with("-12345") ? "" : std::string(trimmed(letters));
}

// Without angles, the last letter of the component's name tells the direction.
SacHeader::Sensor SacHeader::sensor() const {
  constexpr double slack = 1;  // degrees
  const std::string component = lower_case(name(601, 8));
  const char letter = component.empty() ? ' ' : component.back();
  const double from_up = word(sac_word::cmpinc).value_or(letter == 'z' ? 0 : 90);
  if (std::abs(from_up) < slack || std::abs(from_up - 180) < slack) {
    return {.axis = 3, .sign = from_up < 90 ? -1.0 : 1.0};
  }
  if (!(std::abs(from_up - 90) < slack)) {
    return {.axis = -1};
  }
  std::optional<double> azimuth = word(sac_word::cmpaz);
  if (const std::size_t named = std::string_view("n1e2").find(letter); !azimuth && named < 4) {
    azimuth = named < 2 ? 0 : 90;
  }
  if (!azimuth || !std::isfinite(*azimuth)) {
    return {};
  }
  const double turned = std::fmod(std::fmod(*azimuth, 360) + 405, 360);
  const auto quarter = static_cast<int>(turned / 90);
  return {quarter % 2 + 1.0, turned - 45 - 90 * quarter, quarter < 2 ? 1.0 : -1.0};
}

double SacHeader::field(Field field, const std::optional<Geographic>& origin) const {
  switch (field) {
    case Field::component:
      return sensor().axis;
    case Field::receiver_azimuth:
      return sensor().inline_azimuth;
    case Field::gain:
      return sensor().sign;
    case Field::shot:
      return word(sac_word::nevid).value_or(0);
    case Field::force:
      return 3;
    case Field::source_north:
    case Field::source_east:
      return map_position(place(sac_word::evla), origin)[field == Field::source_north ? 0 : 1];
    case Field::receiver_north:
    case Field::receiver_east:
      return map_position(station(), origin)[field == Field::receiver_north ? 0 : 1];
    case Field::source_elevation:
      return word(sac_word::evel).value_or(0);
    case Field::source_depth:
      return word(sac_word::evdp).value_or(0) * core::metres_per_km;
    case Field::receiver_elevation:
      return word(sac_word::stel).value_or(0);
    case Field::receiver_depth:
      return word(sac_word::stdp).value_or(0);
    case Field::start:
      return word(sac_word::b).value_or(0) - word(sac_word::o).value_or(0);
    default:
      return 0;
  }
}

double SacHeader::clock() const {
  const std::optional<double> year = word(sac_word::nzyear);
  if (word(sac_word::o) || !year) {
    return 0;
  }
  const auto part = [&](Index after_year) {
    return word(sac_word::nzyear + after_year).value_or(0);
  };
  const auto leap_days = [](double years) {
    return std::floor(years / 4) - std::floor(years / 100) + std::floor(years / 400);
  };
  const double days = 365 * (*year - 1970) + leap_days(*year - 1) - leap_days(1969) + part(1) - 1;
  return ((days * 24 + part(2)) * 60 + part(3)) * 60 + part(4) + part(5) / 1000;
}

std::vector<std::string> SacHeader::text() const {
  return {"Network   " + name(609, 8), "Station   " + name(441, 8), "Component " + name(601, 8),
          "Event     " + name(449, 16)};
}

}  // namespace anisovsp::io
