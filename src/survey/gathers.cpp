#include "anisovsp/survey/gathers.hpp"

namespace anisovsp::survey {

const std::vector<std::string>& measurand_names() {
  static const std::vector<std::string> names = {"velocity", "displacement", "acceleration",
                                                 "pressure", "strain_rate"};
  return names;
}

const std::vector<std::string>& measurand_units() {
  static const std::vector<std::string> units = {"m/s", "m", "m/s^2", "Pa", "1/s"};
  return units;
}

TraceSelection GatherLayout::all() const {
  return {{0, std::ssize(sources)}, {0, std::ssize(forces)}, {0, std::ssize(receivers)}};
}

Traces::Traces(const TraceSelection& selection, Index samples)
    : selection_(selection),
      samples_(samples),
      values_(selection.count() * samples),
      mask_(selection.count()) {}

Index Traces::position(Index shot, Index force, Index receiver, Index component) const {
  Index flat = shot - selection_.shots.begin;
  flat = flat * selection_.forces.size() + force - selection_.forces.begin;
  flat = flat * selection_.receivers.size() + receiver - selection_.receivers.begin;
  return flat * selection_.components.size() + component - selection_.components.begin;
}

std::span<float> Traces::trace(Index shot, Index force, Index receiver, Index component) {
  return values().subspan(position(shot, force, receiver, component) * samples_, samples_);
}

std::span<const float> Traces::trace(Index shot, Index force, Index receiver,
                                     Index component) const {
  return values().subspan(position(shot, force, receiver, component) * samples_, samples_);
}

bool Traces::is_recorded(Index shot, Index force, Index receiver, Index component) const {
  return mask_[position(shot, force, receiver, component)] == 0;
}

void Traces::set_recorded(Index shot, Index force, Index receiver, Index component, bool recorded) {
  mask_[position(shot, force, receiver, component)] = recorded ? 0 : 1;
}

}  // namespace anisovsp::survey
