#include "relations.hpp"
#include "setup/measured_media.hpp"
#include "setup/rocks.hpp"

namespace anisovsp::setup {
namespace {

Option fractured_zones_option() {
  std::vector<Option> members = {Option(Kind::number, "top", "The z where they begin").unit("m"),
                                 Option(Kind::number, "bottom", "The z where they end").unit("m")};
  std::ranges::move(fracture_set_options(), std::back_inserter(members));
  return Option(Kind::tables, "fractures", "Sets of fractures in a log, each over a depth range")
      .with(members);
}

}  // namespace

std::vector<Option> log_options() {
  return {
      Option(Kind::path, "deviation", "The well's deviation survey, if the log's depths are MD"),
      Option(Kind::numbers, "wellhead",
             "Northing, easting and z of the log's depth 0; by default the origin")
          .unit("m")
          .length(3),
      Option(Kind::number, "top", "The z above which the log is not used").unit("m"),
      Option(Kind::number, "bottom", "The z below which the log is not used").unit("m"),
      Option(Kind::text, "vs_relation", "Gives vs from vp wherever the log has no S")
          .one_of(vs_relation_names()),
      Option(Kind::text, "density_relation", "Gives the density from vp wherever the log has none")
          .one_of(density_relation_names()),
      Option(Kind::number, "block", "Cuts the log into Backus-averaged blocks this thick")
          .unit("m")
          .above(0),
      Option(Kind::numbers, "block_tops", "Cuts the log into such blocks at these z").unit("m"),
      Option(Kind::number, "average", "Smooths the log by a running Backus average this long")
          .unit("m")
          .above(0),
      fractured_zones_option(),
      Option(Kind::path, "checkshot",
             "The output of checkshot, which calibrates the log and gives the speeds beyond it"),
      Option(Kind::number, "checkshot_interval",
             "The least distance between the levels whose times are matched; by default 100 m")
          .unit("m")
          .above(0)};
}

}  // namespace anisovsp::setup
