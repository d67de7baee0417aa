#include <map>

#include "support/catch.hpp"
#include "support/studies.hpp"

namespace anisovsp::drivers {
namespace {

std::map<std::string, std::string> contents_of_folder(const testing::Sandbox& box) {
  std::map<std::string, std::string> contents;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(box.path())) {
    const std::string name = entry.path().lexically_relative(box.path());
    if (!name.starts_with('.')) {
      contents[name] = entry.is_regular_file() ? box.read(name) : "";
    }
  }
  return contents;
}

}  // namespace

TEST_CASE("no output replaces an input, whichever option or table names it", "[outputs]") {
  struct Slip {
    std::string case_text;
    std::vector<std::string> words;
  };
  const std::vector<Slip> slips = {
      {"", {"process", "in.h5", "--orient", "-o", "out.h5", "--write-tools", "in.h5"}},
      {"", {"vti", "rows.csv", "--vs0-log", "in.las", "-o", "in.las"}},
      {"", {"invert", "rows.csv", "--start", "in.csv", "-o", "in.csv"}},
      {"", {"split", "in.h5", "--log", "in.las", "-o", "./in.las"}},
      {"", {"compare", "rows.csv", "in.h5", "-o", "in.h5"}},
      {"", {"tomo", "picks.csv", "--tables", "."}},
      {"", {"report", "in.html"}},
      {"", {"tensor", "in.csv", "--observations", "in.csv"}},
      {"[source]\npositions = 'in.csv'", {"traveltimes", "case.toml", "-o", "in.csv"}},
      {"[source]\nfile = 'in.csv'", {"measure", "in.h5", "--case", "case.toml", "-o", "in.csv"}},
      {"[medium]\nfile = 'in.h5'", {"model", "case.toml", "-o", "in.h5"}},
      {"[medium]\nfile = 'in.xdmf.h5'", {"model", "case.toml", "-o", "in.xdmf"}},
      {"[medium]\nlog = 'in.csv'", {"design", "case.toml", "-o", "in.csv"}},
      {"[import]\nfiles = ['in.h5']", {"import", "case.toml", "-o", "in.h5"}},
      {"[time]\nduration = 1\n[measure]\npicks = 'picks.csv'", {"run", "case.toml", "-o", "."}},
      {"[tensor]\n[medium]\nresults = 'estimates.h5'", {"run", "case.toml", "-o", "."}},
      {"[tensor]\n[invert]\nstart = 'truth.h5'", {"run", "case.toml", "-o", "."}}};
  const testing::Sandbox box;
  for (const char* name : {"in.h5", "in.xdmf.h5", "in.las", "in.csv", "in.html", "rows.csv",
                           "picks.csv", "estimates.h5", "truth.h5"}) {
    box.write(name, "the only copy");
  }
  for (const Slip& slip : slips) {
    CAPTURE(slip.words);
    box.write("case.toml", slip.case_text);
    const auto before = contents_of_folder(box);
    CHECK_THAT(box.call(slip.words).refusal(), Catch::Contains("would replace"));
    CHECK(contents_of_folder(box) == before);
  }
}

TEST_CASE("an input is known through links", "[outputs]") {
  const testing::Sandbox box;
  box.write("rows.csv", "the only copy");
  std::filesystem::create_symlink("rows.csv", box.path("soft.csv"));
  std::filesystem::create_hard_link(box.path("rows.csv"), box.path("hard.csv"));
  std::filesystem::create_directory_symlink(".", box.path("here"));
  for (const char* other : {"soft.csv", "hard.csv", "here/rows.csv"}) {
    CAPTURE(other);
    CHECK_THAT(box.call({"invert", "rows.csv", "-o", other}).refusal(),
               Catch::Contains("rows.csv: the output would replace this input"));
    CHECK_THAT(box.call({"invert", other, "-o", "rows.csv"}, 2).refusal(),
               Catch::Contains("would replace"));
  }
  CHECK_THAT(
      box.call({"measure", "rows.csv", "-o", "new.csv", "--write-picks", "here/new.csv"}).refusal(),
      Catch::Contains("would replace the output new.csv"));
}

TEST_CASE("a command that fails late leaves every earlier output as it was", "[outputs]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  box.write("rows.csv", "earlier rows");
  box.write("waves.h5", "earlier waves");
  // The last file that it writes cannot take its name.
  const auto seen = box.ask({"report", "-o", "page.html", "--pictures", "figures",
                             testing::source_folder() / "tests/stored/tensor-1.h5"});
  const std::filesystem::path figure = box.path("figures") / seen["pictures"].back();
  std::filesystem::remove(figure);
  std::filesystem::create_directory(figure);
  const auto before = contents_of_folder(box);
  const testing::Call call = box.call({"tensor", "case.toml", "--observations", "rows.csv", "-o",
                                       "waves.h5", "--pictures", "figures"});
  CHECK_THAT(call.refusal(), Catch::Contains("cannot be written"));
  CHECK(contents_of_folder(box) == before);
}

TEST_CASE("a refused command leaves no folder behind", "[outputs]") {
  const testing::Sandbox box;
  box.write("rows.csv", "not a table");
  box.call({"invert", "rows.csv", "--pictures", "new/figures"}).refusal();
  CHECK_FALSE(std::filesystem::exists(box.path("new")));
}

TEST_CASE("merge spares the sweep's input, and works from another folder", "[outputs]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  box.ask({"tensor", "case.toml", "--observations", "rows.csv"});
  const auto whole = box.ask({"sweep", "rows.csv", "--realizations", "3"});
  box.ask(
      {"sweep", "rows.csv", "--realizations", "3", "--parts", "1", "--part", "1", "-o", "1.h5"});
  CHECK_THAT(box.call({"merge", "1.h5", "-o", "rows.csv"}).refusal(),
             Catch::Contains("would replace this input"));
  CHECK(testing::Sandbox().ask({"merge", box.path("1.h5")}) == whole);
}

}  // namespace anisovsp::drivers
