#include <cmath>
#include <cstdint>
#include <sstream>

#include "anisovsp/core/error.hpp"
#include "io/import/fibre_depths.hpp"
#include "io/prodml/prodml_record.hpp"

// Each PRODML file costs several processes, so fuzz_prodml is slow. This gives the same reader the
// outline of a file directly, as lines: "/NODE", "@ATTRIBUTE TEXT", "#SHAPE" and "=COLUMN NUMBERS".
namespace anisovsp::io {
namespace {

void add_outline_line(const std::string& line, Hdf5Node& node) {
  const std::string name = line.substr(1, line.find(' ') - 1);
  const std::string rest = line.substr(1 + name.size());
  if (line[0] == '@') {
    Keywords::Entries entries = node.attributes.entries();
    entries[name] = printable_ascii(rest.substr(rest.empty() ? 0 : 1));
    node.attributes = Keywords(entries);
  } else if (line[0] == '#') {
    std::istringstream lengths(rest);
    for (core::Index length = 0; lengths >> length;) {
      node.shape.push_back(length);
    }
    node.type = NumberType::float32;
  } else if (line[0] == '=') {
    for (const std::string_view word : words_in(rest)) {
      node.columns[name].push_back(number_in_word(word).value_or(word.size() > 1 ? NAN : HUGE_VAL));
    }
  }
}

Hdf5Outline outline_in_text(const std::string& text) {
  Hdf5Outline outline;
  Hdf5Node* node = &outline[prodml_group];
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('/')) {
      node = &outline[prodml_group + line];
    } else if (!line.empty()) {
      add_outline_line(line, *node);
    }
  }
  return outline;
}

void try_as_outline(const std::string& text) {
  ProdmlRecord record;
  try {
    record = prodml_record("fuzzed", outline_in_text(text));
  } catch (const core::InputError&) {
    return;
  }
  bool is_sound = record.loci() > 0 && record.samples() > 0 && record.fibre.spacing > 0 &&
                  std::isfinite(record.start) && record.fibre.gauge >= 0;
  if (record.fibre.depths) {
    const FibreDepths depths = in_order_along_fibre(*record.fibre.depths);  // must not refuse
    is_sound = is_sound && std::isfinite(measured_depth_along(depths.ties, 3).value_or(0));
  }
  if (!is_sound) {
    throw std::logic_error("an unsound record was accepted");
  }
}

}  // namespace
}  // namespace anisovsp::io

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  anisovsp::io::try_as_outline(std::string(data, data + size));
  return 0;
}
