#include "binary_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "anisovsp/core/error.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {

BinaryFile::BinaryFile(const std::filesystem::path& path) : name_(path.string()) {
  std::error_code unknown;
  if (std::filesystem::is_other(path, unknown)) {
    throw core::InputError("{}: cannot be read: it is a pipe or a device, not a plain file", name_);
  }
  require_readable(path);
  size_ = static_cast<core::Index>(std::filesystem::file_size(path));
}

void BinaryFile::read(core::Index offset, std::span<unsigned char> bytes) {
  if (descriptor_ < 0) {
    descriptor_ = ::open(name_.c_str(), O_RDONLY | O_CLOEXEC);
  }
  while (!bytes.empty()) {
    const ssize_t count =
        descriptor_ < 0 ? -1 : ::pread(descriptor_, bytes.data(), bytes.size(), offset);
    if (count == 0) {
      throw core::InputError("{}: is truncated: it ends before byte {}", name_, offset + 1);
    }
    if (count > 0) {
      bytes = bytes.subspan(count);
      offset += count;
    } else if (errno != EINTR || descriptor_ < 0) {
      throw core::InputError("{}: cannot be read: {}", name_, std::strerror(errno));
    }
  }
}

Bytes BinaryFile::read(core::Index offset, core::Index count) {
  Bytes bytes(count);
  read(offset, bytes);
  return bytes;
}

void BinaryFile::release() {
  if (descriptor_ >= 0) {
    ::close(std::exchange(descriptor_, -1));
  }
}

}  // namespace anisovsp::io
