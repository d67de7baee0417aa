#include "anisovsp/core/random.hpp"

#include <cmath>

#include "anisovsp/core/units.hpp"

namespace anisovsp::core {
namespace {

constexpr std::uint64_t golden_increment = 0x9e3779b97f4a7c15;

// The output function of SplitMix64 (Steele, Lea and Flood, 2014).
std::uint64_t scramble(std::uint64_t word) {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

}  // namespace

Random::Random(std::initializer_list<std::uint64_t> keys) {
  for (const std::uint64_t key : keys) {
    key_ = scramble(key_ + golden_increment + scramble(key));
  }
}

std::uint64_t Random::bits() {
  ++counter_;
  return scramble(key_ + counter_ * golden_increment);
}

double Random::uniform() {
  return (static_cast<double>(bits() >> 12) + 0.5) * 0x1p-52;
}

double Random::normal() {
  const double radius = std::sqrt(-2 * std::log(uniform()));
  return radius * std::cos(2 * pi * uniform());
}

}  // namespace anisovsp::core
