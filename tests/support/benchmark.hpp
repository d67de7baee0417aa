#pragma once

#include <functional>

namespace anisovsp::testing {

/// The best of several tries, since other work on the machine only ever slows one down.
double least_seconds(int tries, const std::function<void()>& work);

/// A benchmark's `main`: runs it under MPI, and returns the exit status.
int run_benchmark(const std::function<void()>& benchmark);

}  // namespace anisovsp::testing
