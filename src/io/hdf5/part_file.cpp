#include "anisovsp/io/part_file.hpp"

#include "anisovsp/io/checkpoint_folder.hpp"
#include "hdf5.hpp"

namespace anisovsp::io {
namespace {

const hdf5::Format part_format{"part", 1};
const std::string records_group = "records/";

std::string argument_attribute(std::size_t place) {
  return fmt::format("argument_{}", place);
}

}  // namespace

void write_part(const std::filesystem::path& path, const Part& part, const Provenance& provenance) {
  const auto file = hdf5::File::in_memory(path.string());
  file.mark(part_format, provenance);
  file.set_attribute("part", static_cast<double>(part.number));
  file.set_attribute("parts", static_cast<double>(part.count));
  file.set_attribute("fingerprint", part.fingerprint);
  file.set_attribute("folder", part.folder);
  file.set_attribute("settings", part.settings);
  file.set_attribute("observations", part.input);
  for (std::size_t place = 0; place < part.arguments.size(); ++place) {
    file.set_attribute(argument_attribute(place), part.arguments[place]);
  }
  for (const auto& [name, record] : part.records) {
    const std::vector<std::uint8_t> bytes(record.begin(), record.end());
    file.write_dataset<std::uint8_t>(records_group + name, {std::ssize(bytes)}, "1", bytes)
        .set_attribute("checksum", fingerprint_of(record));
  }
  file.save_as(path);
}

Part read_part(const std::filesystem::path& path) {
  constexpr double most_parts = 1e6;
  const auto file = hdf5::File::open(path, part_format);
  const double number = file.number_attribute("part").value_or(0);
  const double count = file.number_attribute("parts").value_or(0);
  const bool is_numbered = number >= 1 && number <= count && count <= most_parts;
  if (!is_numbered) {
    throw core::InputError("{}: does not say which part it is", file.place());
  }
  Part part{std::llround(number), std::llround(count),
            file.text_attribute("fingerprint").value_or(""),
            file.text_attribute("folder").value_or("")};
  part.settings = file.text_attribute("settings").value_or("");
  part.input = file.text_attribute("observations").value_or("");
  while (const auto argument = file.text_attribute(argument_attribute(part.arguments.size()))) {
    part.arguments.push_back(*argument);
  }
  for (const std::string& name : file.dataset_names()) {
    const hdf5::Dataset dataset = file.dataset(name);
    const std::vector<std::uint8_t> bytes = dataset.read_all<std::uint8_t>();
    const std::string record(bytes.begin(), bytes.end());
    if (dataset.text_attribute("checksum") != fingerprint_of(record)) {
      throw core::InputError("{}: is damaged; run that part again", dataset.place());
    }
    part.records[name] = record;
  }
  return part;
}

}  // namespace anisovsp::io
