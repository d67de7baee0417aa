#include "input_gathers.hpp"

#include "cleaning_report.hpp"

namespace anisovsp::stage {

std::vector<Option> cleaning_keys() {
  return {Option(Kind::flag, "no_clean",
                 "Take the records as they are, with any offsets, hum, spikes and bad channels"),
          Option(Kind::number, "mains", "The frequency of the hum, if it is not near 50 or 60")
              .unit("Hz")
              .at_least(1)};
}

process::Gathers stored_gathers(const io::GathersReader& file, const Invocation& call) {
  return process::with_clipping(
      {file.layout(), [&file](const auto& box) { return file.read(box); }, call.input().name()},
      file.clipped_spans());
}

InputGathers::InputGathers(const Invocation& call)
    : call_(&call), file_(call.input()), stored_(stored_gathers(file_, call)) {
  if (!call.options.flag("no_clean")) {
    cleaner_.emplace(stored_, process::Cleaning{.mains = call.options.optional_number("mains")},
                     call.ranks);
  }
}

void InputGathers::report(Outcome& outcome) const {
  if (cleaner_) {
    report_cleaning(*call_, stored_.layout, cleaner_->summary(call_->ranks), outcome);
  }
}

}  // namespace anisovsp::stage
