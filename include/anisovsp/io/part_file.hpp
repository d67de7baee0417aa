#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "anisovsp/core/range.hpp"
#include "anisovsp/io/output.hpp"

namespace anisovsp::io {

/// What one task of a job array has done, and the call that it is a part of.
struct Part {
  core::Index number = 1;  ///< from 1
  core::Index count = 1;
  std::string fingerprint{};  ///< of the input, the same for all parts
  std::string folder{};       ///< where the call was made
  std::vector<std::string> arguments{};
  std::map<std::string, std::string> records{};  ///< those of its checkpoint, by name
  std::string settings{};  ///< the resolved case and options as TOML, with paths from `folder`
  std::string input{};     ///< the observations, from `folder`; empty if the input is the case
};

/// From the calling rank.
void write_part(const std::filesystem::path& path, const Part& part, const Provenance& provenance);
Part read_part(const std::filesystem::path& path);

}  // namespace anisovsp::io
