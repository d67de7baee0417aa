// Writes a few valid synthetic files for each fuzzer to start from, into folders of its name.
#include <filesystem>
#include <fstream>

#include "support/field_files.hpp"

namespace anisovsp::testing {
namespace {

// Each starts with the byte that tells fuzz_segy whether to add a text header.
std::vector<std::string> segy_seeds() {
  SegyFile plain = nine_component_survey(1, 2, 4);
  plain.traces.resize(4);
  plain.set_in_every_trace({53, 4, 10000});
  SegyFile little = plain;
  little.order = std::endian::little;
  SegyFile extended = plain;
  extended.binary = {{3501, 1, 2}, {3507, 2, 1}};
  for (FieldTrace& trace : extended.traces) {
    trace.extension = {{273, 8, -100.5, true}, {377, 4, 4}};
  }
  SegyFile stanza = plain;
  stanza.binary = {{3505, 2, -1}};
  stanza.extended_texts = {"((SEG: EndText))"};
  std::vector<std::string> seeds{'\0' + plain.trace_bytes(), '\0' + little.trace_bytes()};
  for (const SegyFile& file : {plain, little, extended, stanza}) {
    seeds.push_back('\1' + file.bytes().substr(3200));
  }
  return seeds;
}

std::vector<std::string> sac_seeds() {
  const std::vector<Word> placed{{125, 4, 45, true},   {129, 4, 10, true}, {141, 4, 45.1, true},
                                 {145, 4, 10.1, true}, {229, 4, 70, true}, {281, 4, 2020}};
  return {sac_record(placed, "BH1", {1, -2, 3}), sac_record({}, "BHZ", {1, -2}, std::endian::big)};
}

std::vector<std::string> table_seeds() {
  return {"depth,shot,wave,pz (s/m),slowness_error\n902.1,1,P,4e-4,2%\n",
          std::string("\xFF\xFE"
                      "d\0e\0p\0t\0h\0\n\0"
                      "1\0",
                      16),
          "Puits n\xB0 4\n\nDepth [ft];\"wave\"\n1.234,5;\"S1\"\n# note\n",
          "md inc azi\nm deg deg\n0 0 0\n200 10 30\n"};
}

void write_seeds(const std::filesystem::path& folder, const std::vector<std::string>& seeds) {
  std::filesystem::create_directories(folder);
  for (std::size_t index = 0; index < seeds.size(); ++index) {
    std::ofstream(folder / std::to_string(index), std::ios::binary) << seeds[index];
  }
}

}  // namespace
}  // namespace anisovsp::testing

int main() {
  using namespace anisovsp::testing;
  write_seeds("segy", segy_seeds());
  write_seeds("sac", sac_seeds());
  write_seeds("table", table_seeds());
}
