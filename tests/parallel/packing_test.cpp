#include "parallel/packing.hpp"
#include <Eigen/Core>
#include <complex>
#include <cstdint>
#include <string>
#include "support/catch.hpp"

namespace anisovsp::parallel {
namespace {

enum class Colour : std::uint8_t { red, green, blue };

struct Parcel {
  Colour colour = Colour::red;
  std::string name{};
  Eigen::Vector2d fixed = Eigen::Vector2d::Zero();
  Eigen::MatrixXcd free{};
};

void pack_members(Packer& pack, Parcel& it) {
  pack(it.colour, it.name, it.fixed, it.free);
}

struct PlainRow {
  core::Index item;
  bool is_second;
};

TEST_CASE("A structure is packed in the layout that checkpoints store", "[parallel]") {
  Parcel parcel{Colour::blue, "AB", {0.5, -1}};
  parcel.free = Eigen::RowVector2cd(std::complex(1.0, 2.0), std::complex(3.0, 4.0));
  const std::vector<double> layout{2, 2, 'A', 'B', 0.5, -1, 1, 2, 1, 2, 3, 4};
  Packer pack;
  pack(parcel);
  CHECK(pack.numbers() == layout);

  Parcel back;
  Packer unpack(layout);
  unpack(back);
  CHECK_FALSE(unpack.has_unread());
  CHECK(back.colour == Colour::blue);
  CHECK(back.name == "AB");
  CHECK(back.fixed == parcel.fixed);
  CHECK(back.free == parcel.free);
}

TEST_CASE("Shared work comes back in the order of its items", "[parallel]") {
  const Communicator ranks = Communicator::self();
  const auto name = [](core::Index item) { return std::string(item, 'x'); };
  CHECK(share_results<std::string>(ranks, 3, name, {}) == std::vector<std::string>{"", "x", "xx"});
  CHECK(share_results<std::string>(ranks, 3, name, {}, {.part = 1, .parts = 2}) ==
        std::vector<std::string>{"", "x", ""});

  const auto rows_of_item = [](core::Index item) {
    return item == 1 ? std::vector<PlainRow>{} : std::vector<PlainRow>{{item, false}, {item, true}};
  };
  const auto rows = gather_rows(ranks, share_rows<PlainRow>(ranks, 3, rows_of_item, {}));
  REQUIRE(rows.size() == 4);
  CHECK(rows[1].item == 0);
  CHECK(rows[1].is_second);
  CHECK(rows[2].item == 2);
  CHECK_FALSE(rows[2].is_second);
}

}  // namespace
}  // namespace anisovsp::parallel
