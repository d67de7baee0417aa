#include "text_file.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>
#include <sstream>

#include "anisovsp/core/error.hpp"

namespace anisovsp::io {

void require_readable(const std::filesystem::path& path) {
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw core::InputError("{}: cannot be read: it is a folder", path.string());
  }
  if (!std::ifstream(path)) {
    throw core::InputError("{}: cannot be read: {}", path.string(), std::strerror(errno));
  }
}

std::string read_text(const std::filesystem::path& path) {
  require_readable(path);
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace anisovsp::io
