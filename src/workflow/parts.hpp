#pragma once

#include "anisovsp/io/part_file.hpp"
#include "saved_work.hpp"

/// A sweep that is cut into the tasks of a job array. Each part stores its finished realizations
/// and the resolved settings, from which `merge` makes the call again.
namespace anisovsp::workflow {

/// From the options `part` and `parts`. Refuses a part that `merge` could not take up.
ShareOfWork share_of_work(const Invocation& call);

/// Collective. `records` are those of the part's checkpoint.
Outcome outcome_of_part(const Command& command, const Invocation& call,
                        std::map<std::string, std::string> records);

/// The call that the part belongs to, in the context of `merge` and without an output.
Invocation invocation_in(const io::Part& part, const Command& command, const Invocation& merge);

}  // namespace anisovsp::workflow
