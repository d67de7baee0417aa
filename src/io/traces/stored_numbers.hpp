#pragma once

#include <bit>
#include <span>

#include "anisovsp/io/header_map.hpp"

namespace anisovsp::io {

core::Index size_of(NumberType type);

/// A header, whose bytes are counted from 1 as the standards count them.
struct HeaderView {
  std::span<const unsigned char> bytes;
  std::endian order = std::endian::big;

  double number(core::Index byte, NumberType type) const;
  /// For integer types of up to 32 bits.
  core::Index integer(core::Index byte, NumberType type) const {
    return static_cast<core::Index>(number(byte, type));
  }
  std::string_view text(core::Index byte, core::Index length) const;
};

/// `stored` holds exactly as many numbers as `samples`. One too large for a float becomes infinite.
void decode_samples(std::span<const unsigned char> stored, NumberType type, std::endian order,
                    std::span<float> samples);

/// The largest magnitude, or a value that is not finite if any sample is not.
float peak_of(std::span<const float> samples);

/// SEG-Y's scalars multiply if positive and divide if negative.
double apply_scalar(double stored, double scalar);

}  // namespace anisovsp::io
