#include "gathers_layout.hpp"

#include <algorithm>
#include <cmath>

#include "anisovsp/core/error.hpp"

namespace anisovsp::io {
namespace {

using survey::GatherLayout;
using survey::Index;
using survey::Point;

void write_points(const hdf5::File& file, const std::string& name,
                  const std::vector<Point>& points) {
  std::vector<double> flat;
  for (const Point& point : points) {
    flat.insert(flat.end(), point.begin(), point.end());
  }
  file.write_dataset<double>(name, {std::ssize(points), 3}, "m", flat);
}

std::vector<Point> read_positions(const hdf5::Dataset& dataset, Index count) {
  dataset.require_shape({count, 3});
  const std::vector<double> flat = dataset.read_all<double>();
  std::vector<Point> points;
  for (Index index = 0; index < count; ++index) {
    if (!points.emplace_back(&flat[3 * index]).allFinite()) {
      throw core::InputError("{}: position {} is not finite", dataset.place(), index + 1);
    }
  }
  return points;
}

// In the file each axis is a row: [receiver, axis, component].
void write_tool_axes(const hdf5::File& file, const std::vector<Eigen::Matrix3d>& frames) {
  std::vector<double> flat;
  for (const Eigen::Matrix3d& frame : frames) {
    flat.insert(flat.end(), frame.data(), frame.data() + frame.size());
  }
  file.write_dataset<double>("tool_axes", {std::ssize(frames), 3, 3}, "1", flat);
}

void read_time(const hdf5::Dataset& dataset, GatherLayout& layout) {
  dataset.require_shape({layout.samples});
  const std::vector<double> times = dataset.read_all<double>();
  if (times.size() < 2) {
    throw core::InputError("{}: a trace needs two samples or more", dataset.place());
  }
  layout.start = times.front();
  layout.interval = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
  for (Index sample = 0; sample < layout.samples; ++sample) {
    const double gap = std::abs(times[sample] - layout.time(static_cast<double>(sample)));
    if (!(gap < 0.01 * layout.interval)) {
      throw core::InputError("{}: the times do not rise in equal steps at sample {}",
                             dataset.place(), sample + 1);
    }
  }
}

std::vector<int> read_forces(const hdf5::File& file, Index count) {
  if (count == 3 && !file.has("forces")) {
    return {0, 1, 2};
  }
  const hdf5::Dataset dataset = file.dataset("forces");
  dataset.require_shape({count});
  std::vector<int> forces;
  for (const Index axis : dataset.read_all<Index>()) {
    if (axis < 0 || axis > 2 || (!forces.empty() && axis <= forces.back())) {
      throw core::InputError("{}: must list some of the axes 0, 1 and 2, in that order",
                             dataset.place());
    }
    forces.push_back(static_cast<int>(axis));
  }
  return forces;
}

std::vector<Eigen::Matrix3d> read_tool_axes(const hdf5::Dataset& dataset, Index count) {
  dataset.require_shape({count, 3, 3});
  const std::vector<double> flat = dataset.read_all<double>();
  std::vector<Eigen::Matrix3d> frames;
  for (Index index = 0; index < count; ++index) {
    if (!frames.emplace_back(&flat[9 * index]).isUnitary(1e-4) || !frames.back().allFinite()) {
      throw core::InputError("{}: the axes of receiver {} are not perpendicular unit vectors",
                             dataset.place(), index + 1);
    }
  }
  return frames;
}

// Traces in other units, such as a recorder's counts, are taken as velocities.
survey::Measurand read_measurand(const hdf5::Dataset& traces) {
  const std::vector<std::string>& known = survey::measurand_units();
  const auto found = std::ranges::find(known, traces.text_attribute("units").value_or(""));
  return static_cast<survey::Measurand>(found == known.end() ? 0 : found - known.begin());
}

}  // namespace

hdf5::Slab mask_slab(const survey::TraceSelection& selection) {
  return {selection.shots, selection.forces, selection.receivers, selection.components};
}

hdf5::Slab sample_slab(const survey::Traces& traces) {
  hdf5::Slab slab = mask_slab(traces.selection());
  slab.push_back({0, traces.samples()});
  return slab;
}

hdf5::Shape mask_shape(const GatherLayout& layout) {
  return {std::ssize(layout.sources), std::ssize(layout.forces), std::ssize(layout.receivers),
          survey::component_count};
}

hdf5::Shape sample_shape(const GatherLayout& layout) {
  hdf5::Shape shape = mask_shape(layout);
  shape.push_back(layout.samples);
  return shape;
}

void write_layout(const hdf5::File& file, const GatherLayout& layout) {
  write_points(file, "sources", layout.sources);
  write_points(file, "receivers", layout.receivers);
  const std::vector<Index> forces(layout.forces.begin(), layout.forces.end());
  file.write_dataset<Index>("forces", {std::ssize(forces)}, "axis: 0 x, 1 y, 2 z", forces);
  std::vector<double> times(layout.samples);
  for (Index sample = 0; sample < layout.samples; ++sample) {
    times[sample] = layout.time(static_cast<double>(sample));
  }
  file.write_dataset<double>("time", {layout.samples}, "s", times);
  file.set_attribute("frame", layout.in_tool_frame ? "tool" : "survey");
  if (!layout.mechanism.empty()) {
    file.set_attribute("mechanism", layout.mechanism);
  }
  if (layout.gauge > 0) {
    file.set_attribute("gauge", layout.gauge);
  }
  if (!layout.tool_axes.empty()) {
    write_tool_axes(file, layout.tool_axes);
  }
  if (!layout.shot_numbers.empty()) {
    file.write_dataset<Index>("shot_numbers", {std::ssize(layout.sources)}, "1",
                              layout.shot_numbers);
  }
}

GatherLayout read_layout(const hdf5::File& file, const hdf5::Dataset& traces) {
  const hdf5::Shape shape = traces.require_shape({-1, -1, -1, survey::component_count, -1});
  if (std::ranges::count(shape, 0) > 0) {
    throw core::InputError("{}: is empty", traces.place());
  }
  GatherLayout layout;
  layout.sources = read_positions(file.dataset("sources"), shape[0]);
  layout.forces = read_forces(file, shape[1]);
  layout.receivers = read_positions(file.dataset("receivers"), shape[2]);
  layout.samples = shape[4];
  read_time(file.dataset("time"), layout);
  layout.in_tool_frame = file.text_attribute("frame") == "tool";
  layout.measurand = read_measurand(traces);
  layout.mechanism = file.text_attribute("mechanism").value_or("");
  layout.gauge = file.number_attribute("gauge").value_or(0);
  if (!std::isfinite(layout.gauge) || layout.gauge < 0) {
    throw core::InputError("{}: its gauge cannot be {} m long", file.place(), layout.gauge);
  }
  if (file.has("tool_axes")) {
    layout.tool_axes = read_tool_axes(file.dataset("tool_axes"), shape[2]);
  }
  if (file.has("shot_numbers")) {
    const hdf5::Dataset numbers = file.dataset("shot_numbers");
    numbers.require_shape({shape[0]});
    layout.shot_numbers = numbers.read_all<Index>();
  }
  return layout;
}

}  // namespace anisovsp::io
