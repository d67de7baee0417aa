#include "io/output_group.hpp"

#include <memory>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/output.hpp"
#include "support/catch.hpp"
#include "support/program.hpp"

namespace anisovsp::io {

TEST_CASE("the outputs of a group appear together or not at all", "[outputs]") {
  const testing::Sandbox box;
  box.write("a.txt", "earlier");
  const auto files_in_box = [&] {
    return std::distance(std::filesystem::directory_iterator(box.path()), {});
  };
  const auto files_before = files_in_box();
  auto group = std::make_unique<OutputGroup>(parallel::Communicator::self());
  for (const char* name : {"a.txt", "b.txt", "c.txt"}) {
    group->claim(box.path(name));
    write_text(box.path(name), "later");
  }
  CHECK(box.read("a.txt") == "earlier");
  CHECK_FALSE(std::filesystem::exists(box.path("b.txt")));

  SECTION("all on commit") {
    CHECK(group->commit().size() == 3);
    CHECK(box.read("a.txt") == "later");
    CHECK(box.read("c.txt") == "later");
    CHECK(files_in_box() == files_before + 2);
  }
  SECTION("none without a commit") {
    group.reset();
    CHECK(box.read("a.txt") == "earlier");
    CHECK(files_in_box() == files_before);
  }
  SECTION("none if the last cannot take its name") {
    std::filesystem::create_directory(box.path("c.txt"));
    CHECK_THROWS_AS(group->commit(), core::Error);
    group.reset();
    CHECK(box.read("a.txt") == "earlier");
    CHECK(files_in_box() == files_before + 1);
  }
}

}  // namespace anisovsp::io
