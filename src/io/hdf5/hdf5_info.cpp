#include "anisovsp/io/file_info.hpp"
#include "io/readers.hpp"
#include "io/traces/binary_file.hpp"
#include "memory_file.hpp"

namespace anisovsp::io {

bool is_hdf5_file(const std::filesystem::path& path) {
  const Bytes signature{0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
  BinaryFile file(path);
  return file.size() >= std::ssize(signature) && file.read(0, std::ssize(signature)) == signature;
}

Hdf5Info describe_hdf5_file(const Source& source) {
  const auto file = hdf5::open(source);
  Hdf5Info info{.kind = file.text_attribute("kind").value_or(""),
                .format_version = file.number_attribute("format_version").value_or(0),
                .program_version = file.text_attribute("program_version").value_or(""),
                .commit = file.text_attribute("commit").value_or(""),
                .built_with = file.text_attribute("built_with").value_or(""),
                .command = file.text_attribute("command").value_or(""),
                .input = file.text_attribute("input").value_or("")};
  for (const std::string& name : file.dataset_names()) {
    const hdf5::Dataset dataset = file.dataset(name);
    info.datasets.push_back({name, dataset.shape(), dataset.text_attribute("units").value_or("")});
  }
  return info;
}

Hdf5Info describe_hdf5_file(const std::filesystem::path& path) {
  return describe_hdf5_file(Source(path));
}

}  // namespace anisovsp::io
