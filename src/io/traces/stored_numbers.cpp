#include "stored_numbers.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "anisovsp/core/error.hpp"

// Swapping bytes in vectors needs more than the x86-64 baseline.
#ifdef __x86_64__
#define ANISOVSP_SAMPLE_LOOP [[gnu::target_clones("default", "avx2")]]
#else
#define ANISOVSP_SAMPLE_LOOP
#endif

namespace anisovsp::io {
namespace {

constexpr std::array<core::Index, 13> stored_sizes{1, 2, 3, 4, 8, 1, 2, 3, 4, 8, 4, 4, 8};

template <typename Word>
Word load_word(const unsigned char* bytes, bool swapped) {
  Word word;
  std::memcpy(&word, bytes, sizeof word);
  if constexpr (sizeof word == 2) {
    return swapped ? __builtin_bswap16(word) : word;
  } else if constexpr (sizeof word == 4) {
    return swapped ? __builtin_bswap32(word) : word;
  } else {
    return swapped ? __builtin_bswap64(word) : word;
  }
}

std::uint32_t load_three_bytes(const unsigned char* bytes, bool swapped) {
  const bool big = swapped == (std::endian::native == std::endian::little);
  return std::uint32_t{bytes[big ? 0 : 2]} << 16 | std::uint32_t{bytes[1]} << 8 |
         bytes[big ? 2 : 0];
}

// A 24-bit fraction times 16^(exponent - 64), which a double holds exactly.
double from_ibm(std::uint32_t word) {
  const std::uint64_t sign = std::uint64_t{word >> 31} << 63;
  const std::uint64_t exponent = 4 * ((word >> 24) & 0x7FU) + (1023 - 4 * 64 - 24);
  return static_cast<std::int32_t>(word & 0xFFFFFFU) * std::bit_cast<double>(sign | exponent << 52);
}

// Inlined into a loop, the switch is resolved once if `type` is a constant.
template <typename Real>
[[gnu::always_inline]] inline Real load_number(const unsigned char* bytes, NumberType type,
                                               bool swapped) {
  using std::bit_cast;
  switch (type) {
    case NumberType::int8:
      return static_cast<Real>(bit_cast<std::int8_t>(*bytes));
    case NumberType::int16:
      return static_cast<Real>(bit_cast<std::int16_t>(load_word<std::uint16_t>(bytes, swapped)));
    case NumberType::int24:
      return static_cast<Real>(bit_cast<std::int32_t>(load_three_bytes(bytes, swapped) << 8) >> 8);
    case NumberType::int32:
      return static_cast<Real>(bit_cast<std::int32_t>(load_word<std::uint32_t>(bytes, swapped)));
    case NumberType::int64:
      return static_cast<Real>(bit_cast<std::int64_t>(load_word<std::uint64_t>(bytes, swapped)));
    case NumberType::uint8:
      return static_cast<Real>(*bytes);
    case NumberType::uint16:
      return static_cast<Real>(load_word<std::uint16_t>(bytes, swapped));
    case NumberType::uint24:
      return static_cast<Real>(load_three_bytes(bytes, swapped));
    case NumberType::uint32:
      return static_cast<Real>(load_word<std::uint32_t>(bytes, swapped));
    case NumberType::uint64:
      return static_cast<Real>(load_word<std::uint64_t>(bytes, swapped));
    case NumberType::ibm32:
      return static_cast<Real>(from_ibm(load_word<std::uint32_t>(bytes, swapped)));
    case NumberType::float32:
      return bit_cast<float>(load_word<std::uint32_t>(bytes, swapped));
    case NumberType::float64:
      return static_cast<Real>(bit_cast<double>(load_word<std::uint64_t>(bytes, swapped)));
  }
  return 0;
}

[[gnu::always_inline]] inline void load_each(const unsigned char* __restrict stored,
                                             NumberType type, bool swapped,
                                             std::span<float> samples) {
  const std::size_t size = stored_sizes[static_cast<std::size_t>(type)];
  for (std::size_t index = 0; index < samples.size(); ++index) {
    samples[index] = load_number<float>(stored + index * size, type, swapped);
  }
}

// The usual forms of SEG-Y get vectorised loops of their own.
ANISOVSP_SAMPLE_LOOP void load_samples(const unsigned char* stored, NumberType type, bool swapped,
                                       std::span<float> samples) {
  if (swapped && type == NumberType::ibm32) {
    load_each(stored, NumberType::ibm32, true, samples);
  } else if (swapped && type == NumberType::float32) {
    load_each(stored, NumberType::float32, true, samples);
  } else if (swapped && type == NumberType::int32) {
    load_each(stored, NumberType::int32, true, samples);
  } else if (swapped && type == NumberType::int16) {
    load_each(stored, NumberType::int16, true, samples);
  } else if (type == NumberType::float32) {
    load_each(stored, NumberType::float32, false, samples);
  } else {
    load_each(stored, type, swapped, samples);
  }
}

// Without their sign, floats are ordered as their bits are, with infinity and NaN on top.
ANISOVSP_SAMPLE_LOOP std::int32_t largest_magnitude_bits(const float* samples, std::size_t count) {
  std::int32_t largest = 0;
  for (std::size_t index = 0; index < count; ++index) {
    largest = std::max(largest, std::bit_cast<std::int32_t>(samples[index]) & 0x7FFFFFFF);
  }
  return largest;
}

}  // namespace

const std::vector<std::string>& number_type_names() {
  static const std::vector<std::string> names{"int8",  "int16",   "int24",  "int32",  "int64",
                                              "uint8", "uint16",  "uint24", "uint32", "uint64",
                                              "ibm32", "float32", "float64"};
  return names;
}

core::Index size_of(NumberType type) {
  return stored_sizes[static_cast<std::size_t>(type)];
}

double HeaderView::number(core::Index byte, NumberType type) const {
  if (byte < 1 || byte - 1 + size_of(type) > std::ssize(bytes)) {
    throw core::Error("byte {} lies outside a header of {}", byte, bytes.size());
  }
  return load_number<double>(&bytes[byte - 1], type, order != std::endian::native);
}

std::string_view HeaderView::text(core::Index byte, core::Index length) const {
  return std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size())
      .substr(byte - 1, length);
}

void decode_samples(std::span<const unsigned char> stored, NumberType type, std::endian order,
                    std::span<float> samples) {
  load_samples(stored.data(), type, order != std::endian::native, samples);
}

float peak_of(std::span<const float> samples) {
  return std::bit_cast<float>(largest_magnitude_bits(samples.data(), samples.size()));
}

double apply_scalar(double stored, double scalar) {
  return scalar < 0 ? stored / -scalar : stored * (scalar == 0 ? 1 : scalar);
}

}  // namespace anisovsp::io
