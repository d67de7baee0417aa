#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::drivers {

TEST_CASE("a slip on the command line is refused with a suggestion") {
  const testing::Sandbox box;
  box.write("case.toml", "");
  const auto [arguments, cause] = GENERATE(table<std::vector<std::string>, std::string>({
      {{"modle", "case.toml"}, "did you mean 'model'?"},
      {{"model", "case.toml", "--dryrun"}, "did you mean '--dry-run'?"},
      {{"model", "case.toml", "--shooting", "fast"}, "--shooting must be one of direct"},
      {{"model", "case.toml", "-o", "gathers.sgy"}, "must end in .h5"},
      {{"model", "absent.toml"}, "absent.toml: cannot be read"},
      {{"run", "case.toml", "-o", "case.toml"}, "would replace this input"},
  }));
  CHECK_THAT(box.call(arguments).refusal(), Catch::Contains(cause));
}

TEST_CASE("a flag wins over the case file") {
  const testing::Sandbox box;
  box.write("case.toml", R"(
    model = { shooting = "reciprocal", dry_run = true }
    time = { duration = 1 }
    source = { frequency = 10, positions = [[0, 0, 0]] }
    receivers = { positions = [[0, 0, 100]] }
    layer = [{ density = 2200, vp0 = 3000, vs0 = 1500 }])");
  CHECK(box.ask({"model", "case.toml"}).at("shooting") == "reciprocal");
  CHECK(box.ask({"model", "case.toml", "--shooting", "direct"}).at("shooting") == "direct");
}

}  // namespace anisovsp::drivers
