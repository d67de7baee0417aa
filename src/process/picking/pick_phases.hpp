#pragma once

#include <vector>

#include "anisovsp/process/picking.hpp"
#include "process/arrivals/mixture.hpp"
#include "process/types.hpp"

namespace anisovsp::process {

/// An arrival, as it travels between ranks.
struct Found {
  Index shot = 0;
  Index level = 0;
  Pulse pulse{};
  PlainVector polarization{};
  double time_error = 0;
  double polarization_error = 0;
  double first_break = 0;
  Wave wave = Wave::s;
  bool is_usable = false;
  bool is_confirmed = false;  ///< by the neighbouring levels
  Reason reason{};            ///< if it is not usable
};

/// Times every arrival at the same phase of its pulse, and adds it to the picks or to those
/// dropped.
void add_picks(const std::vector<Found>& arrivals, PickingResult& result);

}  // namespace anisovsp::process
