#include "pictures.hpp"

#include <set>

#include "anisovsp/core/error.hpp"
#include "estimation_options.hpp"

namespace anisovsp::drivers {
namespace {

std::set<core::Index> levels_to_draw(const std::vector<double>& levels,
                                     const std::vector<double>& depths) {
  if (levels.empty()) {
    return {};
  }
  if (depths.empty()) {
    return {std::ssize(levels) / 2};
  }
  std::set<core::Index> chosen;
  for (const double depth : depths) {
    const auto distance = [&](double level) { return std::abs(level - depth); };
    chosen.insert(std::ranges::min_element(levels, {}, distance) - levels.begin());
  }
  return chosen;
}

}  // namespace

Option pictures_option() {
  return Option(Kind::path, "pictures", "A folder to save the figures in").incidental();
}

Option depths_option() {
  return Option(Kind::numbers, "depths",
                "The levels whose figures are saved; by default the middle")
      .unit("m");
}

void make_folder(const std::filesystem::path& folder, const parallel::Communicator& ranks) {
  ranks.on_root([&] {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure) {
      throw core::InputError("{}: cannot be made a folder: {}", folder.string(), failure.message());
    }
  });
}

void make_pictures_folder(const Invocation& call) {
  if (call.options.has("pictures")) {
    make_folder(call.options.path("pictures"), call.ranks);
  }
}

void save_pictures(const report::Section& section, const std::filesystem::path& folder,
                   const std::string& format, const std::vector<double>& depths,
                   std::vector<std::string>& names) {
  const auto save_each = [&](const report::Content& content, const std::string& suffix) {
    for (const report::Figure& figure : content.figures) {
      std::string name = fmt::format("{}{}.{}", figure.name(), suffix, format);
      for (int number = 2; std::ranges::count(names, name) > 0; ++number) {
        name = fmt::format("{}{}-{}.{}", figure.name(), suffix, number, format);
      }
      names.push_back(name);
      io::write_text(folder / names.back(),
                     figure.rendered(named<report::Format>(report::format_names, format)));
    }
  };
  save_each(section.content, "");
  const std::set<core::Index> levels = levels_to_draw(section.depths, depths);
  for (const core::Index level : levels) {
    save_each(section.level(level),
              levels.size() > 1 ? fmt::format("-{:g}m", section.depths[level]) : "");
  }
}

void draw_if_asked(const Invocation& call, const survey::Results& results,
                   const std::vector<double>& depths) {
  if (call.options.has("pictures")) {
    call.ranks.on_root([&] {
      std::vector<std::string> names;
      save_pictures(report::section_of(results), call.options.path("pictures"), "png", depths,
                    names);
    });
  }
}

}  // namespace anisovsp::drivers
