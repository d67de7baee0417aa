#include "time_depth_columns.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "anisovsp/core/error.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {
namespace {

Column length_column(std::string name, std::vector<std::string> aliases) {
  return {std::move(name), Quantity::length, false, std::move(aliases), "", true};
}

Column time_column(std::string name, std::vector<std::string> aliases) {
  return {std::move(name), Quantity::time, false, std::move(aliases), "", true};
}

std::vector<Column> known_time_depth_columns() {
  return {
      length_column("depth", {"dept"}),
      length_column("md", {"measured_depth", "meas_depth", "mdkb", "mdrt", "mdrkb", "mddf",
                           "depth_md", "md_from_kb", "measured_depth_from_kb"}),
      length_column("tvd", {"true_vertical_depth", "vertical_depth", "tvdkb", "tvdrt", "tvdrkb",
                            "tvddf", "depth_tvd", "tvd_from_kb"}),
      length_column("tvdss", {"tvdmsl", "sstvd", "subsea_depth", "tvd_subsea", "z"}),
      length_column("tvdsrd", {"tvdsd", "tvd_from_srd", "vertical_depth_from_srd", "depth_from_srd",
                               "depth_below_datum"}),
      length_column("offset", {"source_offset"}),
      time_column("owt", {"one_way_time", "vertical_time", "vertical_travel_time", "owt_from_srd",
                          "one_way_vertical_time", "vertical_time_from_srd", "corrected_time"}),
      time_column("twt", {"two_way_time", "twtt", "twt_from_srd", "two_way_travel_time",
                          "two_way_vertical_time", "twt_picked"}),
      time_column("pick", {"first_break", "first_break_time", "p_first_break", "p_wave_first_break",
                           "observed_time", "picked_time", "pick_time", "first_arrival", "fb"}),
      time_column("time", {"t", "travel_time", "transit_time", "tt", "p_time", "tp"}),
      time_column("s_owt", {"s_vertical_time", "s_one_way_time"}),
      time_column("s_twt", {"s_two_way_time"}),
      time_column("s_pick", {"s_first_break", "s_wave_first_break"}),
      time_column("s_time", {"ts"}),
      time_column("error", {"time_error"})};
}

// The columns that a header has, by name.
class HeaderColumns {
 public:
  HeaderColumns(const LogText& text, const TimeDepthFormat& format) : name_(text.name()) {
    std::vector<Column> columns = known_time_depth_columns();
    if (!format.depth_column.empty()) {
      columns.push_back(length_column("depths", {without_unit(format.depth_column)}));
    }
    if (!format.time_column.empty()) {
      columns.push_back(time_column("times", {without_unit(format.time_column)}));
    }
    found_ = text.find(columns);
    for (std::size_t place = 0; place < columns.size(); ++place) {
      found_[place].wanted = columns[place];
    }
  }

  bool has(std::string_view name) const { return (*this)[name].position.has_value(); }

  FoundColumn operator[](std::string_view name) const {
    const auto found = std::ranges::find_if(
        found_, [&](const FoundColumn& column) { return column.wanted.name == name; });
    return found != found_.end() ? *found : FoundColumn{};
  }

  // The known name of the column that an option names, or else the option's own.
  std::string known_name(const std::string& option, const std::string& header) const {
    if (!has(option)) {
      refuse(fmt::format("the header has no column {}", in_quotes(header)));
    }
    return std::ranges::find(found_, (*this)[option].position, &FoundColumn::position)->wanted.name;
  }

  [[noreturn]] void refuse(const std::string& cause) const {
    throw core::InputError("{}: {}", name_, cause);
  }

 private:
  static std::string without_unit(const std::string& header) {
    return header.substr(0, header.find_first_of("(["));
  }

  std::string name_;
  std::vector<FoundColumn> found_;
};

std::string depth_name(const HeaderColumns& header, const TimeDepthFormat& format) {
  if (!format.depth_column.empty()) {
    return header.known_name("depths", format.depth_column);
  }
  std::vector<std::string> names = {"tvdsrd", "tvdss", "tvd", "depth", "md"};
  if (format.depths == DepthKind::measured) {
    names = {"md", "depth"};
  }
  const auto found =
      std::ranges::find_if(names, [&](const auto& name) { return header.has(name); });
  if (found == names.end()) {
    header.refuse(fmt::format("the header has none of the depths {}; name one with --depth-column",
                              fmt::join(names, ", ")));
  }
  return *found;
}

DepthOrigin origin_of_depths(const std::string& name, const HeaderColumns& header,
                             const TimeDepthFormat& format) {
  using enum DepthOrigin;
  if (name == "tvdsrd") {
    return datum;
  }
  if (name == "tvdss" || name == "tvd") {
    return name == "tvd" ? wellhead : sea_level;
  }
  if (name == "md" || format.depths == DepthKind::measured) {
    return along_well;
  }
  if (!format.depths && format.deviation && !header.has("md")) {
    header.refuse("the depths may be measured or vertical; say which with --depths");
  }
  return header.has("md") ? datum : wellhead;
}

// The name of P's column, which the table lacks if it has S alone.
std::string time_name(const HeaderColumns& header, const TimeDepthFormat& format) {
  if (!format.time_column.empty()) {
    return header.known_name("times", format.time_column);
  }
  std::vector<std::string> names = {"owt", "twt", "pick", "time"};
  if (format.times) {
    names = {names[static_cast<std::size_t>(*format.times)], "time"};
  } else if (format.source) {
    names = {"pick", "time"};
  }
  for (const std::string prefix : {"", "s_"}) {
    for (const std::string& name : names) {
      if (header.has(prefix + name)) {
        return name;
      }
    }
  }
  header.refuse(fmt::format("the header has none of the times {}; name one with --time-column",
                            fmt::join(names, ", ")));
}

TimeKind kind_of_times(const std::string& name, const HeaderColumns& header,
                       const TimeDepthFormat& format) {
  if (format.times) {
    return *format.times;
  }
  if (name == "owt" || name == "twt") {
    return name == "owt" ? TimeKind::one_way : TimeKind::two_way;
  }
  if (name != "pick" && !format.source) {
    header.refuse("the times may be one-way, two-way or as picked; say which with --times");
  }
  return TimeKind::picked;
}

}  // namespace

TimeDepthColumns choose_columns(const LogText& text, const TimeDepthFormat& format) {
  const HeaderColumns header(text, format);
  const std::string depth = depth_name(header, format);
  const std::string time = time_name(header, format);
  TimeDepthColumns columns{.depth = header[depth],
                           .origin = origin_of_depths(depth, header, format),
                           .p_time = header[time],
                           .s_time = header["s_" + time],
                           .kind = kind_of_times(time, header, format),
                           .error = header["error"]};
  if (columns.origin != DepthOrigin::along_well) {
    columns.measured_depth = header["md"];
  }
  if (columns.origin == DepthOrigin::datum || columns.origin == DepthOrigin::sea_level) {
    columns.below_wellhead = header["tvd"];
  }
  if (columns.kind != TimeKind::picked) {
    if (format.source) {
      header.refuse("vertical times have no source; leave out --source");
    }
  } else if (!format.source) {
    if (!header.has("offset") || format.deviation) {
      header.refuse("picked times need the position of their source; give --source");
    }
    columns.offset = header["offset"];
  }
  return columns;
}

}  // namespace anisovsp::io
