#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "markup.hpp"

namespace anisovsp::report {
namespace {

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 1080px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.6em; overflow-wrap: anywhere; }
h2 { margin-top: 2em; border-bottom: 1px solid #ccc; }
h3 { margin-bottom: 0.2em; }
ul { margin-top: 0.2em; }
figure { margin: 1.5em 0; }
img { max-width: 100%; height: auto; }
figcaption, .note { color: #555; font-size: 0.9em; }
details { margin: 1em 0; overflow-x: auto; }
summary { cursor: pointer; font-weight: 600; }
table { border-collapse: collapse; font-size: 0.85em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15em 0.8em; text-align: left; border-bottom: 1px solid #e4e4e4; }
pre { font-size: 0.8em; white-space: pre-wrap; overflow-wrap: anywhere; }
.warnings { border-left: 4px solid #d55e00; padding-left: 1em; }
.chooser { position: sticky; top: 0; background: #eef4f8; padding: 0.5em 1em; }
select { font: inherit; }
</style>
)";

// A level's HTML waits compressed in its option, and is unpacked when it is chosen.
constexpr std::string_view page_script = R"(<script>
async function show(chooser) {
  const option = chooser.selectedOptions[0];
  const bytes = Uint8Array.from(atob(option.dataset.content), letter => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const html = await new Response(stream).text();
  if (option.selected) {
    chooser.closest("section").querySelector(".level").innerHTML = html;
  }
}
for (const chooser of document.querySelectorAll("select")) {
  chooser.addEventListener("change", () => show(chooser));
}
</script>
)";

constexpr std::size_t most_page_bytes = 19500000;

std::string list_html(const std::vector<std::string>& sentences) {
  std::string html = "<ul>\n";
  for (const std::string& sentence : sentences) {
    html += fmt::format("<li>{}</li>\n", escaped(sentence));
  }
  return html + "</ul>\n";
}

std::string warnings_html(const std::vector<std::string>& warnings) {
  constexpr std::size_t most_open = 6;
  if (warnings.empty()) {
    return "";
  }
  return fmt::format("<details class=\"warnings\"{}><summary>Warnings: {}</summary>{}</details>\n",
                     warnings.size() <= most_open ? " open" : "", warnings.size(),
                     list_html(warnings));
}

std::string answer_html(const Section& section, std::size_t place) {
  return fmt::format("<h3><a href=\"#section-{}\">{}</a></h3>\n{}{}", place, escaped(section.title),
                     list_html(section.answer), warnings_html(section.warnings));
}

// The middle level, and then ever finer steps, so that any first part covers the whole well.
std::vector<core::Index> levels_by_need(core::Index count) {
  std::vector<core::Index> order;
  std::vector<core::Range> gaps = {{0, count}};
  for (std::size_t next = 0; next < gaps.size(); ++next) {
    const core::Range gap = gaps[next];
    if (gap.size() > 0) {
      order.push_back((gap.begin + gap.end) / 2);
      gaps.insert(gaps.end(), {{gap.begin, order.back()}, {order.back() + 1, gap.end}});
    }
  }
  return order;
}

// The middle level stands in the page itself, so that it shows without scripts too.
std::string levels_html(const Section& section, std::size_t most_bytes) {
  const std::vector<core::Index> order = levels_by_need(std::ssize(section.depths));
  std::string first = html_of(section.level(order.front()));
  if (order.size() == 1) {
    return first;
  }
  std::map<core::Index, std::string> options;
  std::size_t bytes = first.size();
  for (const core::Index level : order) {
    const bool is_first = level == order.front();
    const std::string option = fmt::format(
        "<option{} data-content=\"{}\">{:g} m</option>\n", is_first ? " selected" : "",
        packed(is_first ? first : html_of(section.level(level))), section.depths[level]);
    bytes += option.size();
    if (bytes > most_bytes && !is_first) {
      break;
    }
    options[level] = option;
  }
  std::string html = R"(<p class="chooser"><label>Level <select autocomplete="off">)";
  for (const auto& entry : options) {
    html += entry.second;
  }
  html += "</select></label>";
  if (options.size() < order.size()) {
    html += fmt::format(
        " <span class=\"note\">{} of the {} levels fit in this page. To draw any other, give "
        "anisovsp report the options --pictures and --depths.</span>",
        options.size(), order.size());
  }
  return fmt::format("{}</p>\n<div class=\"level\">\n{}</div>\n", html, first);
}

}  // namespace

std::string html_page(const std::string& title, const std::vector<Section>& sections) {
  std::string page =
      fmt::format("{0}<title>{1}</title></head><body>\n<h1>{1}</h1>\n", page_head, escaped(title));
  std::vector<std::string> fixed;
  std::string origins;
  std::size_t bytes = 0;
  for (const Section& section : sections) {
    page += answer_html(section, fixed.size());
    bytes += fixed.emplace_back(html_of(section.content)).size();
    origins += fmt::format("<details><summary>{}</summary><pre>{}</pre></details>\n",
                           escaped(section.title), escaped(section.origin));
  }
  const auto has_error = [](const std::string& html) {
    return html.find("±") != std::string::npos;
  };
  if (has_error(page) || std::ranges::any_of(fixed, has_error)) {
    page += "<p class=\"note\">An error after ± is one standard deviation.</p>\n";
  }
  bytes += page.size() + origins.size();
  // Sections with few levels go first, and leave what they do not need to the others.
  std::multimap<std::size_t, std::size_t> by_levels;
  for (std::size_t place = 0; place < sections.size(); ++place) {
    if (!sections[place].depths.empty()) {
      by_levels.emplace(sections[place].depths.size(), place);
    }
  }
  std::size_t waiting = by_levels.size();
  for (const auto& [count, place] : by_levels) {
    const std::size_t left = most_page_bytes - std::min(bytes, most_page_bytes);
    const std::string html = levels_html(sections[place], left / waiting--);
    bytes += html.size();
    fixed[place] += html;
  }
  for (std::size_t place = 0; place < sections.size(); ++place) {
    page += fmt::format("<section id=\"section-{}\"><h2>{}</h2>\n{}</section>\n", place,
                        escaped(sections[place].title), fixed[place]);
  }
  return fmt::format("{}<h2>What made these results</h2>\n{}{}</body></html>\n", page, origins,
                     page_script);
}

}  // namespace anisovsp::report
