#include <fmt/format.h>

#include <cmath>
#include <map>

#include "anisovsp/survey/trace_line.hpp"
#include "report/arrays.hpp"
#include "report/drawing/curves.hpp"
#include "report/drawing/wiggles.hpp"
#include "report/figures/survey_figure.hpp"

namespace anisovsp::report {
namespace {

// One line of traces, read whole.
class DrawnLine {
 public:
  DrawnLine(const survey::GatherLayout& layout, const survey::TraceReader& read, Index receiver)
      : layout_(layout),
        line_(survey::trace_line(layout, receiver)),
        set_{line_.axis, {}, {}, {}, {}} {
    constexpr Index most_samples = 3000;
    const Index stride = 1 + layout.samples / most_samples;
    for (Index sample = 0; sample < layout.samples; sample += stride) {
      set_.times.push_back(layout.time(static_cast<double>(sample)));
    }
    for (const int force : layout.forces) {
      for (const char component : {'x', 'y', 'z'}) {
        set_.panels.push_back({"xyz"[force], component});
      }
    }
    for (const survey::TraceLine::Member& member : line_.members) {
      set_.positions.push_back(member.position);
      const survey::Traces traces = read(
          {core::only(member.shot), {0, std::ssize(layout.forces)}, core::only(member.receiver)});
      for (Index panel = 0; panel < std::ssize(set_.panels); ++panel) {
        for (Index sample = 0; sample < layout.samples; sample += stride) {
          samples_.push_back(
              traces.mask()[panel] != 0 ? 0 : traces.values()[panel * layout.samples + sample]);
        }
      }
    }
    set_.samples = samples_;
  }
  DrawnLine(const DrawnLine&) = delete;
  DrawnLine& operator=(const DrawnLine&) = delete;

  Figure gathers_figure(const survey::Picks& picks) const {
    const double height =
        layout_.forces.size() == 1 ? 420 : 250 * static_cast<double>(layout_.forces.size());
    Canvas canvas(880, height + 92);
    const double peak = usual_peak(set_);
    const std::vector<Axes> frames = draw_wiggles(canvas, {72, 45, 795, height}, set_, peak);
    const std::vector<Curve> marks = picks_on_line(picks);
    for (const Axes& axes : frames) {
      canvas.clip(axes.area());
      for (const Curve& curve : marks) {
        std::vector<Spot> spots(curve.x.size());
        std::ranges::transform(curve.x, curve.y, spots.begin(),
                               [&](double x, double y) { return axes.at(x, y); });
        canvas.dots(spots, 1.6, curve.colour);
      }
      canvas.unclip();
    }
    draw_legend(canvas, {72, 12}, marks);
    return canvas.figure(
        "gathers",
        fmt::format(
            "Gathers of {}, all on one scale and clipped at {:.2g}.{}", line_.subject, peak,
            layout_.in_tool_frame ? " The components are the tools' H1, H2 and axis." : ""));
  }

  Figure hodograms_figure() const {
    const std::size_t count = std::min<std::size_t>(5, line_.members.size());
    Canvas canvas(75 + 160 * static_cast<double>(count), 215);
    for (std::size_t place = 0; place < count; ++place) {
      const std::size_t member = (2 * place + 1) * line_.members.size() / (2 * count);
      Axes axes(canvas, {72 + 160 * static_cast<double>(place), 25, 145, 145}, {-1.1, 1.1},
                {-1.1, 1.1});
      draw_first_motion(canvas, axes, member);
      axes.title(fmt::format("{} {:.0f} m", line_.axis, line_.members[member].position));
      const std::string up = layout_.in_tool_frame ? "H1" : "North";
      axes.mark(layout_.in_tool_frame ? "H2" : "East", place == 0 ? up : "");
    }
    return canvas.figure(
        "hodograms", fmt::format("Horizontal motion of the first arrival from the {} force, over "
                                 "its peak. The grey line is the azimuth to the shot.",
                                 set_.panels.back().front()));
  }

 private:
  std::vector<Curve> picks_on_line(const survey::Picks& picks) const {
    std::map<std::pair<Index, Index>, double> positions;
    for (const auto& [position, shot, receiver] : line_.members) {
      positions[{shot, receiver}] = position;
    }
    std::vector<Curve> curves(survey::wave_names.size());
    for (const survey::Pick& pick : picks.rows) {
      if (const auto found = positions.find({pick.shot, pick.level}); found != positions.end()) {
        const auto wave = static_cast<std::size_t>(pick.wave);
        curves[wave].name = survey::wave_names[wave] + " picks";
        curves[wave].colour = series_colour(wave);
        curves[wave].x.push_back(found->second);
        curves[wave].y.push_back(pick.time);
      }
    }
    return curves;
  }

  // From where the motion first reaches a fifth of its peak, for as long as it stays strong.
  static core::Range first_arrival(const Eigen::ArrayXd& sizes) {
    const double onset = sizes.maxCoeff() / 5;
    Index begin = 0;
    while (begin + 1 < sizes.size() && sizes[begin] < onset) {
      ++begin;
    }
    Index end = begin + 1;
    while (end < sizes.size() && sizes[end] >= sizes[end - 1]) {
      ++end;
    }
    const Index rise = end - begin + 1;
    return {std::max<Index>(0, begin - rise), std::min(sizes.size(), end + 4 * rise)};
  }

  void draw_first_motion(Canvas& canvas, const Axes& axes, std::size_t member) const {
    const auto [position, shot, receiver] = line_.members[member];
    const Eigen::Vector2d ray = (layout_.sources[shot] - layout_.receivers[receiver]).head<2>();
    const Eigen::Vector2d along = ray / ray.norm();
    canvas.line({axes.at(-along.y(), -along.x()), axes.at(along.y(), along.x())}, faint, 3);
    const Eigen::Map<const Eigen::ArrayX3d> motion(
        set_.trace(member, set_.panels.size() - 3).data(), std::ssize(set_.times), 3);
    const core::Range window = first_arrival(motion.square().rowwise().sum().sqrt());
    const double peak = motion.block(window.begin, 0, window.size(), 2).abs().maxCoeff();
    std::vector<Spot> path;
    for (Index sample = window.begin; sample < window.end; ++sample) {
      path.push_back(axes.at(motion(sample, 1) / peak, motion(sample, 0) / peak));
    }
    canvas.line(path, blue, 1.2);
  }

  const survey::GatherLayout& layout_;
  survey::TraceLine line_;
  std::vector<double> samples_;
  WiggleSet set_;
};

}  // namespace

Section section_of(const survey::GatherLayout& layout, const survey::TraceReader& read,
                   const survey::Picks& picks) {
  constexpr Index most_levels = 3;
  std::vector<double> depths;
  depths.reserve(layout.receivers.size());
  for (const survey::Point& receiver : layout.receivers) {
    depths.push_back(receiver.z());
  }
  const std::size_t forces = layout.forces.size();
  Section section{"Gathers",
                  {fmt::format("{}{}, recorded by {} {}: {} samples, {:g} ms apart.",
                               counted(std::ssize(layout.sources), "shot"),
                               forces > 1 ? fmt::format(" with {} forces each", forces) : "",
                               counted(std::ssize(depths), "receiver"), depth_range_text(depths),
                               layout.samples, 1e3 * layout.interval)},
                  {},
                  {{}, {survey_figure(layout)}}};
  const auto draw = [=](Index receiver) -> Content {
    const DrawnLine line(layout, read, receiver);
    return {{}, {line.gathers_figure(picks), line.hodograms_figure()}};
  };
  if (survey::has_lines_along_well(layout)) {
    std::ranges::move(draw(0).figures, std::back_inserter(section.content.figures));
    return section;
  }
  const Index count = std::min(most_levels, std::ssize(depths));
  std::vector<Index> receivers;
  for (Index place = 0; place < count; ++place) {
    receivers.push_back((2 * place + 1) * std::ssize(depths) / (2 * count));
    section.depths.push_back(depths[receivers.back()]);
  }
  section.level = [=](Index place) { return draw(receivers[place]); };
  return section;
}

}  // namespace anisovsp::report
