#pragma once

#include "record.hpp"

namespace anisovsp::split {

/// All that is found in one window.
struct Finding {
  Window window;
  Eigen::MatrixXd panel{};
  ParticleMotion motion{};
};

/// Shares the windows 0 ... count - 1 among the ranks, and adds what is found to the profile of
/// every rank. Collective.
void find_together(Index count, const std::function<Finding(Index)>& find,
                   const parallel::Communicator& ranks, const core::Reporter& reporter,
                   Profile& profile);

/// The methods that slide a window down the well.
Profile window_profile(const Array& array, const Options& options,
                       const parallel::Communicator& ranks, const core::Reporter& reporter);

/// The methods that measure one event at each receiver.
Profile event_profile(const Array& array, const Options& options,
                      const parallel::Communicator& ranks, const core::Reporter& reporter);

/// The user's time window, if there is one.
std::optional<Gate> chosen_gate(const Array& array, const Options& options);

/// `count` values from `first` on.
std::vector<double> even_steps(double first, double step, Index count);

}  // namespace anisovsp::split
