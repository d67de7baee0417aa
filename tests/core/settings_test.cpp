#include "anisovsp/core/settings.hpp"

#include "anisovsp/io/case_file.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::core {
namespace {

Option example_schema() {
  using Kind = Option::Kind;
  return Option::table(
      "", "",
      {Option::table("scan", "",
                     {Option(Kind::number, "width", "").above(0).by_default(2.5),
                      Option(Kind::integers, "size", "").length(2).at_most(9),
                      Option(Kind::text, "label", ""), Option(Kind::path, "file", "")})});
}

}  // namespace

TEST_CASE("settings fill in defaults, and their text reads back the same") {
  const testing::Sandbox box;
  const auto path =
      box.write("case.toml", "[scan]\nsize = [3, 4]\nlabel = 'a \"b\" \\'\nfile = 'x.csv'");
  const Settings study(example_schema(), io::read_case(path));
  CHECK(study.table("scan").number("width") == 2.5);
  CHECK(study.table("scan").integers("size") == std::vector<Index>{3, 4});
  CHECK(study.table("scan").path("file") == box.path("x.csv"));

  const Settings again(example_schema(), io::read_case(box.write("again.toml", study.to_toml())));
  CHECK(again.table("scan").text("label") == "a \"b\" \\");
  CHECK(again.to_toml() == study.to_toml());
}

TEST_CASE("a bad value is refused with its line and what is allowed") {
  const auto [line, cause] = GENERATE(table<std::string, std::string>({
      {"width = 0", "width must be a number above 0, not 0"},
      {"width = nan", "width must be a number above 0, not nan"},
      {"width = '3'", "width must be a number above 0, not \"3\""},
      {"size = [1, 2.5]", "size must be a list of 2, each a whole number up to 9, not 2.5"},
      {"size = [1]", "size must be a list of 2"},
      {"widht = 1", "unknown key 'widht' in scan (did you mean 'width'?)"},
  }));
  const testing::Sandbox box;
  const Value given = io::read_case(box.write("case.toml", "[scan]\n" + line));
  CHECK_THROWS_WITH(Settings(example_schema(), given), Catch::Contains("case.toml:2: " + cause));
}

}  // namespace anisovsp::core
