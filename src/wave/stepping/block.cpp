#include "block.hpp"

namespace anisovsp::wave {

void Block::allocate_fields() {
  for (FloatArray& field : stress) {
    field = FloatArray(storage.size());
  }
  for (int component = 0; component < 3; ++component) {
    velocity[component] = FloatArray(storage.size());
    dissipation[component] = FloatArray(zones.is_stretched ? storage.size() : 0);
  }
  if (mechanisms() > 0) {
    memory = CellTable(storage, memory_entry_count(mechanisms()), coefficients.loss.lanes(), false);
  }
}

}  // namespace anisovsp::wave
