#pragma once

#include <functional>
#include <string>
#include <vector>

#include "anisovsp/report/figure.hpp"
#include "anisovsp/survey/picks.hpp"
#include "anisovsp/survey/results.hpp"

/// What a report shows of each kind of file. All text is plain, never markup.
namespace anisovsp::report {

struct Table {
  std::string caption;
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows{};
};

struct Content {
  std::vector<std::string> sentences{};
  std::vector<Figure> figures{};
  std::vector<Table> tables{};
};

struct Section {
  std::string title;
  /// The answer in plain words, with its errors.
  std::vector<std::string> answer{};
  std::vector<std::string> warnings{};
  Content content{};
  /// The levels that a reader may choose among, and the content of each, drawn when it is asked
  /// for.
  std::vector<double> depths{};
  std::function<Content(core::Index)> level{};
  /// What made the file: the command, the versions and the resolved input.
  std::string origin{};
};

/// Of any kind of results. Columns named `true_` and another's name are drawn beside that one.
Section section_of(const survey::Results& results);
Section section_of(const survey::Observations& observations);
/// The picks, whose times are those of the gathers, may be empty.
Section section_of(const survey::GatherLayout& layout, const survey::TraceReader& read,
                   const survey::Picks& picks = {});

/// One HTML file that needs nothing else. To stay under 20 MB it may leave levels out, and says so.
std::string html_page(const std::string& title, const std::vector<Section>& sections);

}  // namespace anisovsp::report
