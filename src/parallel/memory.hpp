#pragma once

namespace anisovsp::parallel {

/// The bytes that this node, or the job on it, may use.
double node_memory();

}  // namespace anisovsp::parallel
