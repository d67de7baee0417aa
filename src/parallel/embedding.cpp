#include "embedding.hpp"

#include <mpi.h>
#include <unistd.h>

#include <cstdlib>
#include <map>
#include <string>
#include <string_view>

#include "anisovsp/core/error.hpp"
#include "failure.hpp"

namespace anisovsp::parallel {
namespace {

using Environment = std::map<std::string, std::string>;

pid_t process_that_started_mpi = 0;

Environment current_environment() {
  Environment variables;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    if (const std::size_t sign = text.find('='); sign != std::string_view::npos) {
      variables.emplace(text.substr(0, sign), text.substr(sign + 1));
    }
  }
  return variables;
}

void set_environment(const Environment& wanted) {
  for (const auto& [name, value] : current_environment()) {
    if (!wanted.contains(name)) {
      ::unsetenv(name.c_str());
    }
  }
  for (const auto& [name, value] : wanted) {
    const char* now = std::getenv(name.c_str());
    if (now == nullptr || value != now) {
      ::setenv(name.c_str(), value.c_str(), 1);
    }
  }
}

// MPI_Init ends the process where it fails, so two common causes are taken away.
Environment environment_for_start(Environment variables) {
  // Open MPI 4 on its own starts a daemon, which wants ssh.
  variables.emplace("OMPI_MCA_ess_singleton_isolated", "1");
  // It also refuses plain `srun`, through which notebooks are started. One task needs no launcher.
  const auto tasks = variables.find("SLURM_STEP_NUM_TASKS");
  if (tasks != variables.end() && tasks->second == "1" && !variables.contains("PMIX_RANK") &&
      !variables.contains("PMI_RANK")) {
    std::erase_if(variables, [](const auto& entry) { return entry.first.starts_with("SLURM_"); });
  }
  return variables;
}

bool mpi_has_ended() {
  int ended = 0;
  MPI_Finalized(&ended);
  return ended != 0;
}

}  // namespace

void start_mpi_for_host() {
  if (mpi_has_ended()) {
    throw core::Error("MPI has been finalized in this process, and cannot start again");
  }
  int started = 0;
  MPI_Initialized(&started);
  if (started != 0) {
    return;
  }
  const Environment before = current_environment();
  set_environment(environment_for_start(before));
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);  // as mpi4py expects
  set_environment(before);
  process_that_started_mpi = ::getpid();
}

void end_mpi_for_host() {
  if (process_that_started_mpi == ::getpid() && !mpi_has_ended()) {
    end_mpi();
  }
}

}  // namespace anisovsp::parallel
