#include "anisovsp/io/case_file.hpp"

#include "anisovsp/core/settings.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {
namespace {

core::Value case_of_bytes(const std::string& bytes) {
  const testing::Sandbox box;
  return read_case(box.write("case.toml", bytes));
}

TEST_CASE("A case file may have any usual encoding and letter case", "[io][case]") {
  using core::Option;
  const std::string bytes =
      GENERATE(as<std::string>(), "\xEF\xBB\xBFunit = 'ft'\r\n", "# relev\xE9\runit = 'ft'",
               "Unit = 'FT'", std::string("\xFF\xFEu\0n\0i\0t\0=\0'\0f\0t\0'\0", 20));
  const Option schema =
      Option::table("", "", {Option(Option::Kind::text, "unit", "").one_of({"m", "ft"})});
  CHECK(core::Settings(schema, case_of_bytes(bytes)).text("unit") == "ft");
}

TEST_CASE("A slip in a case file is named with its line and its cure", "[io][case]") {
  const auto [line, cure] = GENERATE(table<std::string, std::string>({
      {"depth = 902,1", "decimal point"},
      {"depth = 900 ft", "without a unit"},
      {"unit = ft", "double quotes"},
      {"unit = \u201Cft\u201D", "curly"},
      {"add = True", "small letters"},
      {R"(table = "C:\survey\shots.csv")", "backslash"},
      {"FIRST = 2", "letter case"},
  }));
  CHECK_THROWS_WITH(case_of_bytes("first = 1\n" + line),
                    Catch::Contains("case.toml:2") && Catch::Contains(cure));
}

}  // namespace
}  // namespace anisovsp::io
