#include "anisovsp/io/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/timing.hpp"
#include "output_group.hpp"

namespace anisovsp::io {
namespace {

// A rename can reach the disk before the data do, unless they are flushed first.
void flush_to_disk(const std::filesystem::path& path) {
  const parallel::Charge charge(parallel::Activity::io);
  const int descriptor = ::open(path.c_str(), O_RDONLY);
  const bool flushed = descriptor >= 0 && ::fsync(descriptor) == 0;
  const int cause = errno;
  ::close(descriptor);
  if (!flushed) {
    throw core::Error("{}: cannot be written: {}", path.string(), std::strerror(cause));
  }
}

}  // namespace

PendingFile::PendingFile(std::filesystem::path path, const parallel::Communicator& ranks)
    : ranks_(ranks),
      path_(std::move(path)),
      temporary_(ranks.broadcast(fmt::format("{}.{}.partial", path_.string(), ::getpid()))),
      removes_temporary_(ranks.is_root()) {
  ranks_.on_root([&] {
    std::error_code unknown;
    const auto status = std::filesystem::status(path_, unknown);
    if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
      throw core::InputError("{}: cannot be written: it is not a plain file", path_.string());
    }
    if (!std::ofstream(temporary_)) {
      throw core::InputError("{}: cannot be written: {}", path_.string(), std::strerror(errno));
    }
  });
}

PendingFile::~PendingFile() {
  if (removes_temporary_) {
    std::error_code ignored;
    std::filesystem::remove(temporary_, ignored);
  }
}

void PendingFile::reserve(std::int64_t bytes) const {
  ranks_.on_root([&] {
    const int descriptor = ::open(temporary_.c_str(), O_WRONLY);
    const bool is_full = ::fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, bytes) != 0 &&
                         (errno == ENOSPC || errno == EDQUOT);
    const int cause = errno;
    ::close(descriptor);
    if (is_full) {
      throw core::Error("{}: cannot be written: {}; it needs {:.3g} MB", path_.string(),
                        std::strerror(cause), 1e-6 * static_cast<double>(bytes));
    }
  });
}

void PendingFile::commit() {
  ranks_.on_root([&] {
    flush_to_disk(temporary_);
    if (!OutputGroup::takes_over(temporary_, path_)) {
      std::filesystem::rename(temporary_, path_);
    }
  });
  removes_temporary_ = false;
}

void write_text(const std::filesystem::path& path, std::string_view text) {
  const parallel::Charge charge(parallel::Activity::io);
  PendingFile output(path);
  std::ofstream stream(output.temporary(), std::ios::binary);
  stream << text;
  stream.close();
  if (!stream) {
    throw core::Error("{}: cannot be written: {}", path.string(), std::strerror(errno));
  }
  output.commit();
}

}  // namespace anisovsp::io
