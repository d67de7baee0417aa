#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace anisovsp::testing {

/// Sets what Open MPI needs on a small machine. Call it before MPI starts.
void prepare_environment();

std::string program_path();
std::string mpiexec_path();

/// The root of the checkout, for the examples in inputs/.
std::filesystem::path source_folder();

struct Call {
  int status = 0;
  std::string output;
  std::string errors;

  /// The one line that starts "error:". Throws unless the status is 2 and there is exactly one.
  std::string refusal() const;
};

/// A scratch folder that the program is run in, removed afterwards.
class Sandbox {
 public:
  Sandbox();
  ~Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;

  std::filesystem::path path(const std::string& name = "") const { return folder_ / name; }
  std::filesystem::path write(const std::string& name, const std::string& content) const;
  std::string read(const std::string& name) const;

  /// Runs any program, given by its path or found on the PATH.
  Call execute(const std::vector<std::string>& words) const;
  /// Runs anisovsp.
  Call call(const std::vector<std::string>& arguments, int ranks = 1) const;
  /// The JSON of a call that must succeed.
  nlohmann::json ask(std::vector<std::string> arguments, int ranks = 1) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace anisovsp::testing
