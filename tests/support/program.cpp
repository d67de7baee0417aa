#include "support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "anisovsp/core/error.hpp"

namespace anisovsp::testing {
namespace {

// As it was before MPI started: what MPI adds would make a child take itself for one of our ranks.
std::vector<std::string>& clean_environment() {
  static std::vector<std::string> variables;
  return variables;
}

std::vector<char*> null_terminated(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) {
    pointers.push_back(word.data());
  }
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

void prepare_environment() {
  for (const char* name : {"OMPI_ALLOW_RUN_AS_ROOT", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM",
                           "OMPI_MCA_rmaps_base_oversubscribe", "OMPI_MCA_mpi_yield_when_idle",
                           "OMPI_MCA_ess_singleton_isolated", "OMP_NUM_THREADS"}) {
    ::setenv(name, "1", 0);
  }
  ::setenv("OMPI_MCA_hwloc_base_binding_policy", "none", 0);
  ::setenv("OMPI_MCA_pml", "ob1", 0);
  ::setenv("OMPI_MCA_btl", "self,vader", 0);
  for (char** variable = environ; *variable != nullptr; ++variable) {
    clean_environment().emplace_back(*variable);
  }
}

std::string program_path() {
  return ANISOVSP_PROGRAM;
}

std::string mpiexec_path() {
  return ANISOVSP_MPIEXEC;
}

std::filesystem::path source_folder() {
  return ANISOVSP_SOURCE_DIR;
}

std::string Call::refusal() const {
  std::vector<std::string> said;
  std::istringstream lines(errors);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("error:")) {
      said.push_back(line);
    }
  }
  if (status != 2 || said.size() != 1) {
    throw core::Error("expected status 2 and one error, got status {} and:\n{}", status, errors);
  }
  return said.front();
}

Sandbox::Sandbox() {
  std::string name = std::filesystem::temp_directory_path() / "anisovsp-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) {
    throw core::Error("cannot make {}", name);
  }
  folder_ = name;
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::filesystem::path Sandbox::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string Sandbox::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(path(name), std::ios::binary).rdbuf();
  return content.str();
}

Call Sandbox::execute(const std::vector<std::string>& words) const {
  // Each child keeps Open MPI's session files to itself: jobs that share the folder race to remove
  // it.
  std::vector<std::string> variables = clean_environment();
  variables.push_back("OMPI_MCA_orte_tmpdir_base=" + folder_.string());
  std::vector<std::string> arguments = words;

  constexpr int create = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder_.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, ".output", create, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, ".errors", create, 0600);
  pid_t child = 0;
  const int failure =
      ::posix_spawnp(&child, words.front().c_str(), &actions, nullptr,
                     null_terminated(arguments).data(), null_terminated(variables).data());
  posix_spawn_file_actions_destroy(&actions);
  int ending = 0;
  if (failure != 0 || ::waitpid(child, &ending, 0) < 0) {
    throw core::Error("cannot run {}", words.front());
  }
  const int status = WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending);
  return {status, read(".output"), read(".errors")};
}

Call Sandbox::call(const std::vector<std::string>& arguments, int ranks) const {
  std::vector<std::string> words;
  if (ranks > 1) {
    words = {mpiexec_path(), "-n", std::to_string(ranks)};
  }
  words.push_back(program_path());
  words.insert(words.end(), arguments.begin(), arguments.end());
  return execute(words);
}

nlohmann::json Sandbox::ask(std::vector<std::string> arguments, int ranks) const {
  arguments.emplace_back("--json");
  const Call result = call(arguments, ranks);
  if (result.status != 0) {
    throw core::Error("{} exited with {}:\n{}", arguments.front(), result.status, result.errors);
  }
  return nlohmann::json::parse(result.output);
}

}  // namespace anisovsp::testing
