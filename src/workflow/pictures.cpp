#include "pictures.hpp"

#include <set>

namespace anisovsp::workflow {
namespace {

std::set<core::Index> levels_to_draw(const std::vector<double>& levels,
                                     const core::Settings& options) {
  if (levels.empty()) {
    return {};
  }
  if (!stage::is_given(options, "depths")) {
    return {std::ssize(levels) / 2};
  }
  std::set<core::Index> chosen;
  for (const double depth : options.numbers("depths")) {
    chosen.insert(core::nearest_index(levels, depth));
  }
  return chosen;
}

std::string unused_name(const std::string& stem, const std::string& extension,
                        const std::vector<std::string>& taken) {
  std::string name = fmt::format("{}.{}", stem, extension);
  for (int number = 2; std::ranges::count(taken, name) > 0; ++number) {
    name = fmt::format("{}-{}.{}", stem, number, extension);
  }
  return name;
}

}  // namespace

std::vector<std::string> add_pictures(const std::vector<report::Section>& sections,
                                      const core::Settings& options, const std::string& format,
                                      Outcome& outcome) {
  std::vector<std::string> names;
  const auto add_each = [&](const report::Content& content, const std::string& suffix) {
    for (const report::Figure& figure : content.figures) {
      names.push_back(unused_name(figure.name() + suffix, format, names));
      outcome.files[options.path("pictures") / names.back()] =
          figure.rendered(core::named<report::Format>(report::format_names, format));
    }
  };
  for (const report::Section& section : sections) {
    add_each(section.content, "");
    const std::set<core::Index> levels = levels_to_draw(section.depths, options);
    for (const core::Index level : levels) {
      add_each(section.level(level),
               levels.size() > 1 ? fmt::format("-{:g}m", section.depths[level]) : "");
    }
  }
  return names;
}

void add_pictures_of_result(const core::Settings& options, Outcome& outcome) {
  const auto* results = std::get_if<survey::Results>(&outcome.result);
  if (results != nullptr && stage::is_given(options, "pictures")) {
    add_pictures({report::section_of(*results)}, options, "png", outcome);
  }
}

}  // namespace anisovsp::workflow
