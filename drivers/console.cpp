#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <memory>

#include "core/printable.hpp"

namespace anisovsp::drivers {
namespace {

constexpr const char* clear_line = "\r\x1b[K";

bool on_terminal() {
  return ::isatty(STDERR_FILENO) != 0;
}

std::string duration_text(double seconds) {
  return seconds < 100 ? fmt::format("{:.0f} s", seconds) : fmt::format("{:.0f} min", seconds / 60);
}

class ProgressMeter {
 public:
  explicit ProgressMeter(std::string stage) : stage_(std::move(stage)) {}

  void show(double done) {
    const double elapsed = std::chrono::duration<double>(Clock::now() - began_).count();
    if (done >= 1) {
      finish(elapsed);
    } else if (done > 0 && is_due(done, elapsed)) {
      shown_done_ = done;
      shown_at_ = elapsed;
      draw(done, duration_text(elapsed * (1 - done) / done));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  bool is_due(double done, double elapsed) const {
    const double waited = elapsed - shown_at_;
    if (on_terminal()) {
      return waited > 0.2;
    }
    return (waited > 2 && done - shown_done_ >= 0.1) || waited > 300;
  }

  void draw(double done, const std::string& left) const {
    constexpr std::size_t width = 30;
    if (on_terminal()) {
      const std::string bar(static_cast<std::size_t>(done * width), '#');
      fmt::print(stderr, "{}{} [{:<{}}] {:3.0f}%, {} left", clear_line, stage_, bar, width,
                 100 * done, left);
    } else {
      fmt::print(stderr, "{}: {:.0f}%, {} left\n", stage_, 100 * done, left);
    }
  }

  void finish(double elapsed) {
    if (shown_done_ > 0) {
      print_note(fmt::format("{}: done in {}", stage_, duration_text(elapsed)));
    }
    *this = ProgressMeter(stage_);
  }

  std::string stage_;
  Clock::time_point began_ = Clock::now();
  double shown_done_ = 0;
  double shown_at_ = 0;
};

}  // namespace

core::Reporter console_reporter(const std::string& stage, const parallel::Communicator& ranks) {
  if (!ranks.is_root()) {
    return {};
  }
  return {.progress =
              [meter = std::make_shared<ProgressMeter>(stage)](double done) { meter->show(done); },
          .warn = [](const std::string& text) { print_note("warning: " + core::printable(text)); }};
}

void print_note(const std::string& text) {
  fmt::print(stderr, "{}{}\n", on_terminal() ? clear_line : "", text);
}

}  // namespace anisovsp::drivers
