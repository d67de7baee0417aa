#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <variant>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/part_file.hpp"
#include "anisovsp/survey/observations.hpp"
#include "anisovsp/survey/results.hpp"
#include "io/source.hpp"

namespace anisovsp::stage {

/// NaN is written as null.
using Json = nlohmann::ordered_json;

/// Data that a stage has made. Arrays are the columns of a table, and a Source is gathers, which
/// are too large to hand over and were stored as they were made.
using Product = std::variant<std::monostate, survey::Results, survey::Observations, io::Arrays,
                             io::Source, io::Part, std::string>;

struct Outcome {
  /// What the root prints: the one for a person, or the other for a program.
  std::string summary;
  Json json;
  /// What goes to the output, or to the caller.
  Product result{};
  /// What the options ask for besides. An entry for the output itself stands in for `result` there.
  std::map<std::filesystem::path, Product> files{};
  /// The resolved input to store with them, if it is not the call's.
  std::optional<std::string> stored_input{};
  /// For `run`: the file that each stage wrote, by the stage's name in the JSON.
  std::vector<std::pair<std::string, std::filesystem::path>> outputs_of_stages{};
};

/// What the outcome's files store of their making.
inline io::Provenance provenance_of(const Outcome& outcome, const io::Provenance& of_call) {
  return {of_call.command, outcome.stored_input.value_or(of_call.input)};
}

/// The refusal of input on which all the work has been done, so that no checkpoint is worth
/// keeping.
class NothingFitted : public core::InputError {
 public:
  NothingFitted(const std::string& input, double depth, const std::string& cause)
      : core::InputError("{}: no level can be fitted; at {:g} m: {}", input, depth, cause) {}
};

}  // namespace anisovsp::stage
