#include "findings.hpp"

#include <type_traits>
#include "parallel/packing.hpp"

namespace anisovsp::split {

void pack_members(parallel::Packer& pack, Finding& it) {
  pack.as_bytes(it.window);
  pack(it.panel, it.motion.recorded, it.motion.corrected);
}

void find_together(Index count, const std::function<Finding(Index)>& find,
                   const parallel::Communicator& ranks, const core::Reporter& reporter,
                   Profile& profile) {
  for (Finding& found : parallel::share_results<Finding>(ranks, count, find, reporter)) {
    profile.windows.push_back(found.window);
    if (found.panel.size() > 0) {
      profile.panels.push_back(std::move(found.panel));
    }
    profile.motions.push_back(std::move(found.motion));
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
