#include "findings.hpp"

#include <bit>
#include <type_traits>

namespace anisovsp::split {
namespace {

// Ranks exchange lists of numbers, and a window goes as its bytes.
using WindowBytes = std::array<double, sizeof(Window) / sizeof(double)>;

void pack_matrix(const Eigen::MatrixXd& matrix, std::vector<double>& packed) {
  packed.push_back(static_cast<double>(matrix.rows()));
  packed.push_back(static_cast<double>(matrix.cols()));
  packed.insert(packed.end(), matrix.data(), matrix.data() + matrix.size());
}

Eigen::MatrixXd unpack_matrix(std::span<const double>& packed) {
  const Eigen::Map<const Eigen::MatrixXd> matrix(packed.data() + 2, static_cast<Index>(packed[0]),
                                                 static_cast<Index>(packed[1]));
  packed = packed.subspan(2 + matrix.size());
  return matrix;
}

std::vector<double> pack(const Finding& finding) {
  const auto bytes = std::bit_cast<WindowBytes>(finding.window);
  std::vector<double> packed(bytes.begin(), bytes.end());
  pack_matrix(finding.panel, packed);
  pack_matrix(finding.motion.recorded, packed);
  pack_matrix(finding.motion.corrected, packed);
  return packed;
}

void unpack(std::span<const double> packed, Profile& profile) {
  WindowBytes bytes;
  std::copy_n(packed.begin(), bytes.size(), bytes.begin());
  packed = packed.subspan(bytes.size());
  profile.windows.push_back(std::bit_cast<Window>(bytes));
  if (Eigen::MatrixXd panel = unpack_matrix(packed); panel.size() > 0) {
    profile.panels.push_back(std::move(panel));
  }
  const Eigen::MatrixXd recorded = unpack_matrix(packed);
  profile.motions.push_back({recorded, unpack_matrix(packed)});
}

}  // namespace

void find_together(Index count, const std::function<Finding(Index)>& find,
                   const parallel::Communicator& ranks, const core::Reporter& reporter,
                   Profile& profile) {
  const auto work = [&](Index index) { return pack(find(index)); };
  for (const std::vector<double>& packed : parallel::share_out(ranks, count, work, reporter)) {
    unpack(packed, profile);
  }
}

std::optional<Gate> chosen_gate(const Array& array, const Options& options) {
  if (!options.time_window) {
    return std::nullopt;
  }
  const auto [from, to] = *options.time_window;
  return Gate{from, to, array.depths().front(), options.moveout ? 1 / *options.moveout : 0,
              std::min(0.02, (to - from) / 10)};
}

std::vector<double> even_steps(double first, double step, Index count) {
  std::vector<double> values(count);
  for (Index index = 0; index < count; ++index) {
    values[index] = first + step * static_cast<double>(index);
  }
  return values;
}

}  // namespace anisovsp::split
