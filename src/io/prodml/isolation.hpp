#pragma once

#include <functional>
#include <string>

namespace anisovsp::io {

/// Runs `read` in a child process and gives what it returns, or throws the InputError that it
/// throws. HDF5 trusts the files that it reads, so a damaged one can make it crash, loop or ask for
/// any amount of memory. That ends only the child, and is refused here as damage to the file
/// `name`. `bytes` is how much a sound file could give it to work through, and sets its time and
/// memory.
std::string read_in_isolation(const std::string& name, double bytes,
                              const std::function<std::string()>& read);

}  // namespace anisovsp::io
