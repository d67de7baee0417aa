#pragma once

#include "axes.hpp"
#include "report/arrays.hpp"

namespace anisovsp::report {

/// A curve along its own depths, such as a log.
struct Reference {
  std::vector<double> depths;
  std::vector<double> values;
  Colour colour = grey;
};

/// One panel against depth: some columns of the results, over some references.
struct Track {
  std::string title;
  std::vector<std::string> columns;
  std::vector<Reference> references{};
  std::vector<double> always_shown{};
};

/// Each column has a band of two sigma, and its `true_` column as a line. Tracks with nothing known
/// are left out, and so is a figure without tracks.
void add_depth_figure(Content& content, const Results& results, std::vector<Track> tracks,
                      std::string name, std::string caption);

}  // namespace anisovsp::report
