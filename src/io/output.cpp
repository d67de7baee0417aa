#include "anisovsp/io/output.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <utility>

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

// The errno that says why a file cannot grow to that size, or 0 if it can or nobody can tell.
int set_room_aside(const std::filesystem::path& path, std::int64_t bytes) {
  rlimit limit{};
  if (::getrlimit(RLIMIT_FSIZE, &limit) == 0 && std::cmp_less(limit.rlim_cur, bytes)) {
    return EFBIG;
  }
  const int descriptor = ::open(path.c_str(), O_WRONLY);
  const int cause = ::fallocate(descriptor, FALLOC_FL_KEEP_SIZE, 0, bytes) == 0 ? 0 : errno;
  ::close(descriptor);
  return cause == ENOSPC || cause == EDQUOT ? cause : 0;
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
    if (const int cause = set_room_aside(temporary_, bytes); cause != 0) {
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
