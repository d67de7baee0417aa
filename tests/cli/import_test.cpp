#include <cmath>

#include "anisovsp/io/gathers_file.hpp"
#include "support/catch.hpp"
#include "support/importing.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {
namespace {

testing::Imported imported_gathers(const std::filesystem::path& path) {
  const io::GathersReader gathers(path);
  return {gathers.layout(), gathers.read(gathers.layout().all()), {}, {}, {}};
}

TEST_CASE("info shows the text header and the fields that vary", "[cli][import]") {
  const testing::Sandbox box;
  box.write("survey.sgy", testing::nine_component_survey(2, 2).bytes());
  CHECK_THAT(box.call({"info", "survey.sgy"}).output,
             Catch::Contains("C 1 SYNTHETIC VSP") && Catch::Contains("101 to 102"));
  const nlohmann::json info = box.ask({"info", "survey.sgy"});
  CHECK(info["traces"] == 36);
  CHECK(info["interval"] == 0.002);
}

TEST_CASE("import on three ranks, export and import again keep a survey", "[cli][import]") {
  const testing::Sandbox box;
  box.write("survey.sgy", testing::nine_component_survey(3, 4, 20000).bytes());
  box.ask({"import", "survey.sgy", "-o", "first.h5"}, 3);
  const std::string name = GENERATE("again.sgy", "again.su");
  box.ask({"export", "first.h5", "-o", name});
  box.ask({"import", name, "-o", "second.h5"});
  CHECK(testing::distance_from_survey(imported_gathers(box.path("second.h5")), 3, 4) == 0);
}

TEST_CASE("import joins the three SAC files of an event", "[cli][import]") {
  const testing::Sandbox box;
  box.write("event.BHN", testing::sac_record({}, "BHN", {1, 2}));
  box.write("event.BHE", testing::sac_record({}, "BHE", {3, 4}));
  box.write("event.BHZ", testing::sac_record({}, "BHZ", {5, 6}));
  box.ask({"import", "event.BHN", "event.BHE", "event.BHZ", "-o", "event.h5"});
  const testing::Imported imported = imported_gathers(box.path("event.h5"));
  CHECK(std::ranges::equal(imported.traces.values(), std::array{1, 2, 3, 4, -5, -6}));
}

TEST_CASE("A case file maps the depths of SEG-2 records by keyword", "[cli][import]") {
  const testing::Sandbox box;
  const testing::Seg2Channel channel{{"RECEIVER_LOCATION 0 100", "SOURCE_LOCATION 10"}, {1, 2}};
  box.write("1.dat", testing::Seg2Record{{channel, channel, channel}, {"UNITS FEET"}}.bytes());
  box.write("case.toml", R"([import]
    files = ["1.dat"]
    map = [{ field = "receiver_md", keyword = "RECEIVER_LOCATION", item = 2 },
           { field = "receiver_north", value = 0 },
           { field = "component", axis = ["v", "h1", "h2"] }])");
  CHECK(box.ask({"import", "case.toml", "-o", "raw.h5"}).at("masked") == 0);
  CHECK(io::GathersReader(box.path("raw.h5"))
            .layout()
            .receivers.at(0)
            .isApprox(survey::Point(0, 0, 30.48)));
}

TEST_CASE("A case file imports one file per component, in a deviated well", "[cli][import]") {
  const testing::Sandbox box;
  testing::SegyFile whole = testing::nine_component_survey(2, 2);
  whole.set_in_every_trace({29, 2, 1});
  for (const int component : {0, 1, 2}) {
    testing::SegyFile part;
    for (std::size_t trace = component; trace < whole.traces.size(); trace += 3) {
      part.traces.push_back(whole.traces[trace]);
    }
    box.write(std::array{"h1.sgy", "h2.sgy", "v.sgy"}.at(component), part.bytes());
  }
  box.write("well.csv", "Well 4\nMD (ft);Incl;Azim\n0;60,0;0\n4000;60,0;0\n");
  box.write("case.toml", R"([import]
files = ["v.sgy", "h1.sgy", "h2.sgy"]
deviation = "well.csv"
wellhead = [100, 200, -10]
map = [{ field = "component", axis = ["v", "h1", "h2"], count = "files" },
       { field = "receiver_md", byte = 41, scale = -0.01 }]
)");
  CHECK(box.ask({"import", "case.toml"})["frame"] == "tool");
  testing::Imported gathers = imported_gathers(box.path("gathers.h5"));
  CHECK(gathers.layout.receivers.at(0).isApprox(
      survey::Point(100 + 870.25 * std::sqrt(0.75), 200, 425.125)));
  CHECK(gathers.layout.tool_axes.at(1)(2, 2) == Approx(0.5));
  CHECK(gathers.traces.trace(1, 2, 1, 0)[5] == testing::survey_sample(1, 2, 1, 0, 5));
}

TEST_CASE("import masks a bad trace with a warning, and refuses a cut file once", "[cli][import]") {
  const testing::Sandbox box;
  testing::SegyFile file = testing::nine_component_survey(1, 2);
  file.traces[3].samples[1] = NAN;
  box.write("nan.sgy", file.bytes());
  CHECK_THAT(box.call({"import", "nan.sgy"}).errors, Catch::Contains("a sample is not finite: 1"));
  const std::string earlier = box.read("gathers.h5");
  box.write("cut.sgy", file.bytes().substr(0, 5000));
  CHECK_THAT(box.call({"import", "cut.sgy"}, 2).refusal(),
             Catch::Contains("cut.sgy: is truncated"));
  CHECK(box.read("gathers.h5") == earlier);
  CHECK_FALSE(imported_gathers(box.path("gathers.h5")).traces.is_recorded(0, 0, 1, 0));
}

TEST_CASE("A mistake in a header map names its line", "[cli][import]") {
  const auto [entry, cause] = GENERATE(table<std::string, std::string>({
      {"field = 'shot'", "needs one of"},
      {"field = 'shot'\nbyte = 239", "beyond the header"},
  }));
  const testing::Sandbox box;
  box.write("a.sgy", testing::nine_component_survey(1, 1).bytes());
  box.write("case.toml", "[[import.map]]\n" + entry);
  CHECK_THAT(box.call({"import", "a.sgy", "--case", "case.toml"}).refusal(),
             Catch::Contains("case.toml:2") && Catch::Contains(cause));
}

}  // namespace
}  // namespace anisovsp::drivers
