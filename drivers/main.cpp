#include <fmt/format.h>

#include <csignal>

#include "anisovsp/parallel/checkpoint.hpp"
#include "anisovsp/parallel/session.hpp"
#include "anisovsp/parallel/timing.hpp"
#include "command_line.hpp"
#include "console.hpp"

namespace anisovsp::drivers {
namespace {

using workflow::Json;

constexpr int stopped_status = 75;

void report_timing(const parallel::Communicator& ranks, Json& json) {
  const std::array<std::string, 4> names = {"compute", "halos", "io", "waiting"};
  const std::array<double, 4> own = parallel::seconds_by_activity();
  std::array<double, 4> sums = own;
  ranks.sum(sums);
  std::string text = fmt::format("seconds per rank{:>10}{:>10}{:>10}", "mean", "least", "most");
  for (std::size_t kind = 0; kind < names.size(); ++kind) {
    const double mean = sums[kind] / ranks.size();
    const double least = ranks.min(own[kind]);
    const double most = ranks.max(own[kind]);
    text += fmt::format("\n{:<16}{:10.2f}{:10.2f}{:10.2f}", names[kind], mean, least, most);
    json["timing"][names[kind]] = {{"mean", mean}, {"min", least}, {"max", most}};
  }
  if (ranks.is_root()) {
    print_note(text);
  }
}

workflow::Front console_of(const parallel::Communicator& ranks) {
  return {
      .ranks = ranks,
      .reporter_for = [ranks](const std::string& stage) { return console_reporter(stage, ranks); },
      .note =
          [ranks](const std::string& text) {
            if (ranks.is_root()) {
              print_note(text);
            }
          }};
}

std::string answer_to(const CommandLine& typed, const parallel::Communicator& ranks) {
  if (typed.request.command == nullptr) {
    return typed.reply;
  }
  parallel::seconds_by_activity();  // starts the clock
  workflow::Answer answer = workflow::perform(typed.request, console_of(ranks));
  if (typed.wants_timing) {
    report_timing(ranks, answer.json);
  }
  if (typed.wants_json) {
    return answer.json.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
  }
  return answer.summary;
}

// The build asks for these, where MPI may not be able to start.
bool answers_without_mpi(const std::vector<std::string>& arguments) {
  return arguments.size() == 1 && (arguments[0] == "--man-page" || arguments[0] == "--completion");
}

int run_program(const std::vector<std::string>& arguments) {
  const auto ranks = parallel::Communicator::world();
  try {
    const std::string text = answer_to(parse_command_line(arguments), ranks);
    if (ranks.is_root()) {
      fmt::print("{}", text);
      std::fflush(stdout);
    }
    return 0;
  } catch (const parallel::Stopped& stop) {
    if (ranks.is_root()) {
      print_note(stop.what());
    }
    return stopped_status;
  }
}

}  // namespace
}  // namespace anisovsp::drivers

int main(int argc, char** argv) {
  using namespace anisovsp;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (drivers::answers_without_mpi(arguments)) {
    std::fputs(drivers::parse_command_line(arguments).reply.c_str(), stdout);
    return 0;
  }
  parallel::watch_for_stop_signal();
  std::signal(SIGXFSZ, SIG_IGN);  // so that a file past its limit fails as on a full disk
  const parallel::Session session;
  int status = 0;
  const int failure = session.run(
      [&] { status = drivers::run_program(arguments); },
      [](const std::string& cause) { drivers::print_note("error: " + core::printable(cause)); });
  return failure != 0 ? failure : status;
}
