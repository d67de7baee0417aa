#include "execution.hpp"

#include "delivery.hpp"
#include "parts.hpp"
#include "pictures.hpp"
#include "saved_work.hpp"
#include "solver/option_scope.hpp"

namespace anisovsp::workflow {
namespace {

Outcome compute_with_saved_work(const Command& command, Invocation call, SavedWork& saved) {
  call.checkpoint = [&] { return saved.open(); };
  const bool is_part = stage::is_given(call.options, "parts");
  if (is_part) {
    call.reporter.warn = [](const std::string&) {};  // `merge` warns of the whole
  }
  try {
    Outcome outcome = compute(command, call);
    return is_part ? outcome_of_part(command, call, saved.records()) : std::move(outcome);
  } catch (const stage::NothingFitted&) {
    saved.remove();
    throw;
  }
}

}  // namespace

Execution execute(const Command& command, const Invocation& call) {
  Files files = files_of(command, call);
  if (stage::is_given(call.options, "dry_run") && call.options.flag("dry_run")) {
    return {compute(command, call)};
  }
  Delivery delivery(std::move(files), call);
  SavedWork saved(command, call, share_of_work(call));
  Execution done{compute_with_saved_work(command, call, saved)};
  call.ranks.on_root([&] { add_pictures_of_result(call.options, done.outcome); });
  done.written = delivery.complete(done.outcome);
  saved.remove();
  return done;
}

Outcome compute(const Command& command, const Invocation& call) {
  const core::Settings& options = call.options;
  const bool has_options = stage::is_given(options, "petsc");
  std::optional<solver::OptionScope> scope;
  try {
    scope.emplace(has_options ? options.text("petsc") : "");
  } catch (const core::InputError& error) {
    options.reject("petsc", error.what());
  }
  return command.run(call);
}

}  // namespace anisovsp::workflow
