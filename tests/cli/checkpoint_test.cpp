#include <fmt/format.h>

#include <fstream>

#include "anisovsp/core/random.hpp"
#include "support/catch.hpp"
#include "support/modelling.hpp"
#include "support/studies.hpp"

namespace anisovsp::drivers {
namespace {

// A case, the traces of its unbroken run, and an earlier output that must stay whole.
class UnbrokenRun : public testing::Sandbox {
 public:
  explicit UnbrokenRun(const std::string& text = testing::small_modelling_case()) {
    write("case.toml", text);
    ask({"model", "case.toml", "-o", "unbroken.h5"});
    write("gathers.h5", "earlier");
  }

  bool keeps_earlier_output() const { return read("gathers.h5") == "earlier"; }

  double difference() const {
    return testing::relative_misfit(testing::samples_in(path("gathers.h5")),
                                    testing::samples_in(path("unbroken.h5")));
  }

  std::vector<std::filesystem::path> leftovers() const {
    std::vector<std::filesystem::path> found;
    for (const auto& entry : std::filesystem::directory_iterator(path())) {
      if (entry.path().extension() == ".partial" || entry.path().extension() == ".checkpoint") {
        found.push_back(entry.path());
      }
    }
    return found;
  }
};

const std::vector<std::string> eager_model = {"model", "case.toml", "--resume",
                                              "--checkpoint-interval", "0"};

}  // namespace

TEST_CASE("a stopped model goes on, on any count of ranks, to the same traces", "[checkpoint]") {
  std::string text = testing::small_modelling_case(0.8);
  const std::string more = GENERATE("", "top = 'free'\nabsorber = 'cerjan'\n");
  const UnbrokenRun box(text.insert(text.find("width"), more));
  CHECK(testing::interrupt(box, "USR1", "fields_0", eager_model).status == 75);
  std::vector<std::string> in_one_group = eager_model;
  in_one_group.insert(in_one_group.end(), {"--groups", "1"});
  CHECK(testing::interrupt(box, "USR1", "fields_1", in_one_group, 3).status == 75);
  CHECK(box.keeps_earlier_output());
  const auto seen = box.ask({"model", "case.toml", "--resume", "--groups", "2"}, 4);
  CHECK(seen["cell_updates_done"] < 0.67 * seen["cell_updates"].get<double>());
  CHECK(box.difference() < 1e-6);
  CHECK(box.leftovers().empty());
}

TEST_CASE("a checkpoint from other input is refused, and kept", "[checkpoint]") {
  const UnbrokenRun box;
  REQUIRE(testing::interrupt(box, "USR1", "fields_0", eager_model).status == 75);
  box.write("other.toml", testing::small_modelling_case(0.31));
  CHECK_THAT(box.call({"model", "other.toml", "--resume"}, 2).refusal(),
             Catch::Contains("gathers.h5.checkpoint") && Catch::Contains("other input"));
  CHECK(box.keeps_earlier_output());
  CHECK(box.leftovers().size() == 1);
}

TEST_CASE("the work in a damaged checkpoint is done again", "[checkpoint]") {
  const UnbrokenRun box;
  REQUIRE(testing::interrupt(box, "USR1", "fields_1", eager_model).status == 75);
  for (const auto& entry : std::filesystem::directory_iterator(box.path("gathers.h5.checkpoint"))) {
    if (entry.path().filename().string().starts_with("traces")) {
      std::fstream(entry.path(), std::ios::in | std::ios::out).seekp(200) << "rot";
    } else if (entry.path().filename().string().starts_with("fields")) {
      std::filesystem::resize_file(entry.path(), entry.file_size() / 2);
    }
  }
  const testing::Call call = box.call({"model", "case.toml", "--resume"}, 2);
  CHECK_THAT(call.errors, Catch::Contains("traces_0.1.0.record is damaged"));
  CHECK(box.difference() < 1e-6);
}

TEST_CASE("SIGKILL at 50 random moments loses nothing", "[checkpoint]") {
  const UnbrokenRun box;
  core::Random random{11};
  for (int kills = 0; kills < 50;) {
    std::vector<std::string> words = {"timeout", "--foreground", "--signal=KILL",
                                      fmt::format("{:.3f}", random.uniform(0.05, 0.6)),
                                      testing::program_path()};
    words.insert(words.end(), eager_model.begin(), eager_model.end());
    const testing::Call call = box.execute(words);
    kills += call.status == 0 ? 0 : 1;
    CHECK_THAT(call.errors, !Catch::Contains("error:") && !Catch::Contains("damaged"));
    if (!box.keeps_earlier_output()) {
      CHECK(box.difference() < 1e-6);
      box.write("gathers.h5", "earlier");
    }
  }
  box.ask(eager_model);
  CHECK(box.difference() < 1e-6);
  CHECK(box.leftovers().empty());
}

TEST_CASE("a killed rank ends the job, and its work goes on later", "[checkpoint]") {
  const UnbrokenRun box(testing::small_modelling_case(0.8));
  const std::string rank = R"(
    "$@" &
    if ((${OMPI_COMM_WORLD_RANK:-$PMI_RANK} == 1)); then
      until compgen -G '*.checkpoint/traces*.record' >/dev/null; do sleep 0.005; done
      kill -KILL $!
    fi
    wait $!)";
  const testing::Call call = box.execute({"timeout", "120", "mpirun", "-n", "2", "bash", "-c", rank,
                                          "rank", testing::program_path(), "model", "case.toml"});
  CHECK(call.status == 128 + 9);
  CHECK(box.keeps_earlier_output());
  box.ask({"model", "case.toml", "--resume"});
  CHECK(box.difference() < 1e-6);
}

TEST_CASE("a full disk ends the run with its cause, and spares earlier output", "[checkpoint]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_modelling_case());
  // A small disk needs a mount namespace. Where that is not allowed, a limit on files stands in.
  const bool can_mount = box.execute({"unshare", "--map-root-user", "--mount", "true"}).status == 0;
  const int kilobytes = GENERATE(8, 200);  // too few for the gathers, and for a wavefield
  const std::string launcher = GENERATE("", "mpirun -n 2");
  std::string script = can_mount ? fmt::format("mount -t tmpfs -o size={}k none out", kilobytes)
                                 : fmt::format("ulimit -f {}", kilobytes);
  script = fmt::format(R"(mkdir out && {} && echo earlier > out/g.h5 || exit
    timeout 120 {} "$0" model case.toml -o out/g.h5 --checkpoint-interval 0
    echo "status $?"; cat out/g.h5; ls -R out)",
                       script, can_mount ? launcher : "");
  std::vector<std::string> words = {"bash", "-c", script, testing::program_path()};
  if (can_mount) {
    words.insert(words.begin(), {"unshare", "--map-root-user", "--mount"});
  }
  const testing::Call call = box.execute(words);
  CHECK_THAT(call.output, Catch::StartsWith("status 1\nearlier\n") && !Catch::Contains("partial"));
  CHECK_THAT(call.errors,
             Catch::Contains("error: out/g.h5") && Catch::Contains("cannot be written"));
}

TEST_CASE("invert, sweep and tomo go on to the numbers of an unbroken run", "[checkpoint]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(30));
  const std::string command = GENERATE("invert", "sweep", "tomo");
  std::vector<std::string> words = {command, "rows.csv", "-o", "out.h5"};
  if (command == "tomo") {
    box.ask({"traveltimes", testing::source_folder() / "inputs/tomography/layered.toml", "--waves",
             "P", "-o", "rows.csv"});
    words.insert(words.end(), {"--width", "15"});
  } else {
    box.ask({"tensor", "case.toml", "--observations", "rows.csv"});
  }
  if (command == "sweep") {
    words.insert(words.end(), {"--realizations", "5"});
  }
  const auto unbroken = box.ask(words);
  words.insert(words.end(), {"--resume", "--checkpoint-interval", "0"});
  CHECK(testing::interrupt(box, "USR1", "i", words).status == 75);
  CHECK(box.ask(words, command == "tomo" ? 1 : 3) == unbroken);
}

TEST_CASE("merged parts are exactly a single sweep, and missing ones are named", "[checkpoint]") {
  const testing::Sandbox box;
  box.write("case.toml", testing::small_inversion_case(2));
  box.ask({"tensor", "case.toml", "--observations", "rows.csv"});
  const auto sweep = [&](std::vector<std::string> words, int ranks) {
    words.insert(words.begin(), {"sweep", "rows.csv", "--realizations", "7"});
    return box.ask(words, ranks);
  };
  for (const int part : {1, 2, 3}) {
    sweep({"--parts", "3", "--part", std::to_string(part), "-o", fmt::format("{}.h5", part)}, part);
  }
  CHECK(box.ask({"merge", "3.h5", "1.h5", "2.h5"}) == sweep({}, 1));
  CHECK_THAT(box.call({"merge", "2.h5"}).refusal(), Catch::Contains("missing: 1,3"));
  CHECK_THAT(box.call({"merge", "2.h5", "2.h5"}).refusal(), Catch::Contains("given twice"));
  sweep({"--parts", "3", "--part", "1", "--seed", "5", "-o", "other.h5"}, 1);
  CHECK_THAT(box.call({"merge", "2.h5", "3.h5", "other.h5"}).refusal(),
             Catch::Contains("other.h5: is a part of another sweep"));
  box.ask({"tensor", "case.toml", "--observations", "rows.csv", "--seed", "1"});
  CHECK_THAT(box.call({"merge", "1.h5", "2.h5", "3.h5"}).refusal(), Catch::Contains("has changed"));
}

TEST_CASE("8, 12 and 27 ranks give the traces of one, in blocks or in groups", "[checkpoint]") {
  const UnbrokenRun box(testing::small_modelling_case(0.15));
  for (const auto& [blocks, ranks] : {std::pair{"2,2,2", 8}, {"2,2,1", 12}, {"3,3,3", 27}}) {
    const auto seen = box.ask({"model", "case.toml", "--blocks", blocks, "--timing"}, ranks);
    CHECK(seen["groups"] == (ranks == 12 ? 3 : 1));
    CHECK(box.difference() < 1e-6);
    for (const char* activity : {"compute", "halos", "io", "waiting"}) {
      CHECK(seen["timing"][activity]["mean"] > 0);
    }
  }
}

}  // namespace anisovsp::drivers
