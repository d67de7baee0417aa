#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/studies.hpp"

namespace anisovsp::drivers {

TEST_CASE("the layered solver gives the same bits on any ranks, and after a stop", "[layered]") {
  const testing::Sandbox box;
  box.write("case.toml",
            testing::small_modelling_case(0.6) + "qp = 50\nqs = 30\n[noise]\nratio = 20\n");
  std::vector<std::string> words = {"model", "case.toml", "--solver", "layered"};
  CHECK(box.ask(words)["solver"] == "layered");
  const std::vector<float> alone = testing::samples_in(box.path("gathers.h5"));
  box.ask(words, 3);
  CHECK(testing::samples_in(box.path("gathers.h5")) == alone);

  words.insert(words.end(), {"--resume", "--checkpoint-interval", "0", "-o", "resumed.h5"});
  CHECK(testing::interrupt(box, "USR1", "i", words).status == 75);
  box.ask(words, 2);
  CHECK(testing::samples_in(box.path("resumed.h5")) == alone);
}

TEST_CASE("a dry run of the layered solver gives its time and memory", "[layered]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_modelling_case() + "[model]\nsolver = 'layered'\n");
  const auto plan = box.ask({"model", "case.toml", "--dry-run"});
  CHECK(plan["core_seconds"] > 0);
  CHECK(plan["memory_bytes_per_rank"] > 0);
  CHECK(plan["job"]["ranks"] == 1);
  CHECK_FALSE(std::filesystem::exists(box.path("gathers.h5")));
  CHECK_THAT(box.call({"model", "case.toml", "-o", "waves.xdmf"}).refusal(),
             Catch::Contains("snapshots need finite differences"));
}

TEST_CASE("finite differences name the layered solver where it is far quicker", "[layered]") {
  const testing::Sandbox box;
  const std::string flat =
      "[time]\nduration = 1\n[source]\nfrequency = 25\npositions = [[400, 0, 0]]\n"
      "[receivers]\npositions = [[0, 0, 600]]\n[[layer]]\ndensity = 2000\nvp0 = 2200\nvs0 = 1100\n"
      "[[layer]]\ntop = 200\ndensity = 2300\nvp0 = 3000\nvs0 = 1600\n";
  box.write("case.toml", flat);
  const testing::Call advised = box.call({"model", "case.toml", "--dry-run"});
  CHECK_THAT(advised.output, Catch::Contains("--solver layered would take"));
  CHECK_THAT(advised.errors, !Catch::Contains("warning"));

  box.write("case.toml", flat + "dip = 5\ndip_azimuth = 0\n");
  CHECK_THAT(box.call({"model", "case.toml", "--dry-run"}).output, !Catch::Contains("layered"));
  CHECK_THAT(box.call({"model", "case.toml", "--solver", "layered"}).refusal(),
             Catch::Contains("case.toml: layer.dip") && Catch::Contains("flat layers"));
}

TEST_CASE("the layered solver refuses a cube", "[layered]") {
  const testing::Sandbox box;
  const auto rock_at = [](const wave::Counts&) { return survey::fluid(1500, 1000); };
  testing::write_medium_file(box.path("cube.h5"), testing::gridded_medium({4, 4, 4}, rock_at));
  box.write("case.toml",
            "[time]\nduration = 1\n[source]\nfrequency = 5\npositions = [[0, 0, 0]]\n"
            "[receivers]\npositions = [[0, 0, 20]]\n[medium]\nfile = 'cube.h5'\n");
  CHECK_THAT(box.call({"model", "case.toml", "--solver", "layered"}).refusal(),
             Catch::Contains("this medium is a cube"));
}

}  // namespace anisovsp::drivers
