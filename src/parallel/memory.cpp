#include "memory.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <string>

namespace anisovsp::parallel {
namespace {

// Containers and SLURM grant memory through a control group, or one of its parents.
double control_group_limit() {
  double lowest = HUGE_VAL;
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    const bool is_unified = line.starts_with("0::");
    if (!is_unified && line.find(":memory:") == std::string::npos) {
      continue;
    }
    std::filesystem::path folder = is_unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory";
    for (const auto& part : std::filesystem::path("./" + line.substr(line.rfind(':') + 1))) {
      folder /= part;
      double limit = 0;
      if (std::ifstream(folder / (is_unified ? "memory.max" : "memory.limit_in_bytes")) >> limit) {
        lowest = std::min(lowest, limit);
      }
    }
  }
  return lowest;
}

}  // namespace

double node_memory() {
  const auto pages = static_cast<double>(::sysconf(_SC_PHYS_PAGES));
  return std::min(pages * static_cast<double>(::sysconf(_SC_PAGESIZE)), control_group_limit());
}

}  // namespace anisovsp::parallel
