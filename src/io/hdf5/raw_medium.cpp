#include <fmt/ranges.h>

#include <algorithm>
#include <bit>
#include <fstream>
#include <memory>

#include "anisovsp/core/error.hpp"
#include "io/tables/text_file.hpp"
#include "medium_cubes.hpp"

namespace anisovsp::io {
namespace {

class RawCubeFile {
 public:
  RawCubeFile(const std::filesystem::path& path, const RawCubes& raw)
      : name_(path.string()),
        size_(raw.size),
        order_(raw.order),
        is_swapped_(raw.is_big_endian != (std::endian::native == std::endian::big)) {
    require_readable(path);
    const std::uintmax_t bytes = sizeof(float) * size_[0] * size_[1] * size_[2];
    if (std::filesystem::file_size(path) != bytes) {
      throw core::InputError("{}: has {} bytes, but {} values of float32 take {}", name_,
                             std::filesystem::file_size(path), fmt::join(size_, " x "), bytes);
    }
    stream_.rdbuf()->pubsetbuf(nullptr, 0);
    stream_.open(path, std::ios::binary);
  }

  void read(const NodeBox& box, std::span<float> values) {
    const std::array<core::Index, 3> strides = {box[1].size() * box[2].size(), box[2].size(), 1};
    const auto [slow, middle, fast] = order_;
    // Short runs are read together with the gaps between them, which is far quicker than seeking.
    const core::Index rows = box[fast].size() < 16 ? box[middle].size() : 1;
    std::vector<float> piece((rows - 1) * size_[fast] + box[fast].size());
    for (core::Index i = 0; i < box[slow].size(); ++i) {
      for (core::Index j = 0; j < box[middle].size(); ++j) {
        if (j % rows == 0) {
          const core::Index row = (box[slow].begin + i) * size_[middle] + box[middle].begin + j;
          read_piece(row * size_[fast] + box[fast].begin, piece);
        }
        for (core::Index k = 0; k < box[fast].size(); ++k) {
          values[i * strides[slow] + j * strides[middle] + k * strides[fast]] =
              in_native_order(piece[j % rows * size_[fast] + k]);
        }
      }
    }
  }

 private:
  void read_piece(core::Index first, std::span<float> piece) {
    stream_.seekg(first * static_cast<core::Index>(sizeof(float)));
    if (!stream_.read(reinterpret_cast<char*>(piece.data()),
                      static_cast<std::streamsize>(piece.size_bytes()))) {
      throw core::InputError("{}: cannot be read at value {}", name_, first + 1);
    }
  }

  float in_native_order(float value) const {
    return is_swapped_
               ? std::bit_cast<float>(__builtin_bswap32(std::bit_cast<std::uint32_t>(value)))
               : value;
  }

  std::string name_;
  std::array<core::Index, 3> size_;
  std::array<int, 3> order_;
  bool is_swapped_;
  std::ifstream stream_;
};

}  // namespace

survey::GriddedMedium open_raw_medium(const std::string& name, const RawCubes& raw) {
  std::vector<Cube> cubes;
  for (const auto& [cube, path] : raw.files) {
    const auto file = std::make_shared<RawCubeFile>(path, raw);
    cubes.push_back({cube, path.string(), "", [file](const NodeBox& box, std::span<float> values) {
                       file->read(box, values);
                     }});
  }
  return medium_of_cubes(name, raw.size, std::move(cubes));
}

}  // namespace anisovsp::io
