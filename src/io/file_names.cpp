#include "anisovsp/io/file_info.hpp"
#include "io/tables/text_file.hpp"

namespace anisovsp::io {

std::string extension_of(const std::filesystem::path& path) {
  return lower_case(path.extension().string());
}

bool names_hdf5_file(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  return extension == ".h5" || extension == ".hdf5";
}

}  // namespace anisovsp::io
