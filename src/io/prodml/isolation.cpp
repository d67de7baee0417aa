#include "isolation.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <optional>
#include <span>

#include "anisovsp/core/error.hpp"
#include "anisovsp/parallel/timing.hpp"

namespace anisovsp::io {
namespace {

// What the child sends ahead of its answer, or of the message of its refusal.
struct ChildReply {
  std::uint64_t is_refusal = 0;
  std::uint64_t size = 0;
};

// Processor time, so that a slow disk or a busy machine does not count. The slowest of the usual
// compressions gives several times this many bytes a second.
double seconds_allowed(double bytes) {
  return 2 + bytes / 5e6;
}

// A chunk may be held as stored, unpacked and converted all at once.
double memory_allowed(double bytes) {
  return 256e6 + 4 * bytes;
}

void lower_limit(decltype(RLIMIT_AS) resource, double most) {
  rlimit limit{};
  if (::getrlimit(resource, &limit) == 0 && most < static_cast<double>(limit.rlim_cur)) {
    limit.rlim_cur = static_cast<rlim_t>(most);
    ::setrlimit(resource, &limit);
  }
}

// The child dies quietly: with no core file, and without the handlers and messages of MPI or libc.
void confine_child(double bytes) {
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGXCPU, SIGPIPE}) {
    std::signal(signal, SIG_DFL);
  }
  ::dup2(::open("/dev/null", O_WRONLY), STDERR_FILENO);
  lower_limit(RLIMIT_CORE, 0);
  lower_limit(RLIMIT_CPU, seconds_allowed(bytes));
  if (double pages = 0; std::ifstream("/proc/self/statm") >> pages) {
    lower_limit(RLIMIT_AS,
                pages * static_cast<double>(::sysconf(_SC_PAGESIZE)) + memory_allowed(bytes));
  }
}

// Repeats a read or a write until all the bytes have passed. Returns whether they did.
template <typename Transfer>
bool pass_all(Transfer transfer, int descriptor, std::span<char> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = transfer(descriptor, bytes.data(), bytes.size());
    if (count > 0) {
      bytes = bytes.subspan(count);
    } else if (count == 0 || errno != EINTR) {
      return false;
    }
  }
  return true;
}

std::span<char> bytes_of_reply(ChildReply& reply) {
  return {reinterpret_cast<char*>(&reply), sizeof reply};
}

// It leaves by _exit, which flushes and closes nothing that belongs to the parent.
[[noreturn]] void answer_as_child(int descriptor, double bytes,
                                  const std::function<std::string()>& read) {
  ChildReply reply;
  std::string answer;
  try {
    confine_child(bytes);
    answer = read();
  } catch (const core::InputError& error) {
    reply.is_refusal = 1;
    answer = error.what();
  } catch (...) {
    ::_exit(1);
  }
  reply.size = answer.size();
  const bool sent =
      pass_all(::write, descriptor, bytes_of_reply(reply)) && pass_all(::write, descriptor, answer);
  ::_exit(sent ? 0 : 1);
}

// Waits for the child when it goes out of scope. Closing the pipe first ends one that still writes.
class ChildReader {
 public:
  ChildReader(double bytes, const std::function<std::string()>& read) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
      throw core::Error("no pipe can be opened: {}", std::strerror(errno));
    }
    process_ = ::fork();
    const int cause = errno;
    if (process_ == 0) {
      ::close(ends[0]);
      answer_as_child(ends[1], bytes, read);
    }
    ::close(ends[1]);
    descriptor_ = ends[0];
    if (process_ < 0) {
      ::close(descriptor_);
      throw core::Error("no process can be started: {}", std::strerror(cause));
    }
  }
  ~ChildReader() {
    ::close(descriptor_);
    while (::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }
  ChildReader(const ChildReader&) = delete;
  ChildReader& operator=(const ChildReader&) = delete;

  bool receive(std::span<char> bytes) const { return pass_all(::read, descriptor_, bytes); }

 private:
  pid_t process_ = -1;
  int descriptor_ = -1;
};

}  // namespace

std::string read_in_isolation(const std::string& name, double bytes,
                              const std::function<std::string()>& read) {
  const parallel::Charge charge(parallel::Activity::io);
  const ChildReader child(bytes, read);
  ChildReply reply;
  if (child.receive(bytes_of_reply(reply)) &&
      static_cast<double>(reply.size) <= memory_allowed(bytes)) {
    std::string answer(reply.size, '\0');
    if (child.receive(answer)) {
      if (reply.is_refusal != 0) {
        throw core::InputError("{}", answer);
      }
      return answer;
    }
  }
  throw core::InputError(
      "{}: is damaged: reading it makes the HDF5 library crash, loop or run out of memory", name);
}

}  // namespace anisovsp::io
