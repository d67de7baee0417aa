#include "input_gathers.hpp"

namespace anisovsp::drivers {

InputGathers::InputGathers(const Invocation& call)
    : file_(call.input()),
      gathers_{file_.layout(), [this](const auto& box) { return file_.read(box); },
               call.input().string()} {}

}  // namespace anisovsp::drivers
