// Writes a few valid synthetic files for each fuzzer to start from, into folders of its name.
#include <filesystem>
#include <fstream>

#include "support/field_files.hpp"
#include "support/prodml_files.hpp"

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
  plain.text = "C 1 GAUGE LENGTH (FT): 33.5";
  seeds.push_back('\0' + plain.bytes());
  return seeds;
}

std::vector<std::string> sac_seeds() {
  const std::vector<Word> placed{{125, 4, 45, true},   {129, 4, 10, true}, {141, 4, 45.1, true},
                                 {145, 4, 10.1, true}, {229, 4, 70, true}, {281, 4, 2020}};
  return {sac_record(placed, "BH1", {1, -2, 3}), sac_record({}, "BHZ", {1, -2}, std::endian::big)};
}

std::vector<std::string> seg2_seeds() {
  std::vector<std::string> seeds;
  for (int format = 1; format <= 5; ++format) {
    const Seg2Channel vertical{{"CHANNEL_NUMBER 1", "DELAY -0.01", "DESCALING_FACTOR 2.5E-4",
                                "RECEIVER VERTICAL_GEOPHONE", "RECEIVER_LOCATION 1 2 -30",
                                "SOURCE_LOCATION 5", "STACK 3", "STATIC_CORRECTIONS 0 0.001 0"},
                               {1, -2, 3, -4},
                               format};
    const Seg2Channel other{{"DATUM 12", "POLARITY -1", "RECEIVER_LOCATION 40,5",
                             "REGISTRATION_DIRECTION X", "SOURCE_LOCATION 5 0 -12",
                             "STATIC_CORRECTIONS 0 0 0", format == 2 ? "TRACE_TYPE DEAD" : "NOTE"},
                            {5, 6, 7, 8}};
    seeds.push_back(
        Seg2Record{{vertical, other},
                   {"SHOT_SEQUENCE_NUMBER 7", format < 3 ? "UNITS METERS" : "UNITS FEET"},
                   format % 2 == 0 ? std::endian::big : std::endian::little}
            .bytes());
  }
  return seeds;
}

std::vector<std::string> prodml_seeds() {
  const ProdmlFibre plain{.loci = {{1, -2, 3, 4}, {5, 6, -7, 8}, {9, 1, 2, -3}}};
  ProdmlFibre older = plain;
  older.version = "2.0";
  older.is_by_locus = true;
  older.raw = {{"RawDescription", "Strain"}, {"RawDataUnit", "rad"}};
  older.triggers = {2000};
  ProdmlFibre calibrated = plain;
  calibrated.is_compressed = true;
  calibrated.calibrations = {{{0, 100}, {1, 102}, {2, 104}}};
  return {plain.bytes(), older.bytes(), calibrated.bytes()};
}

std::vector<std::string> outline_seeds() {
  return {R"(@schemaVersion 2.1
@GaugeLength 10
@GaugeLength.uom ft
@SpatialSamplingInterval 2
/Raw[0]
@NumberOfLoci 5
@StartLocusIndex -1
@OutputDataRate 500
@OutputDataRate.uom Hz
@RawDescription Strain rate
@RawDataUnit rad
/Raw[0]/RawData
# 3 5
@Dimensions time, locus
/Raw[0]/RawDataTime
@Uom us
= 0 2000 4000
/Raw[0]/RawDataTriggerTime
= 2000
/FacilityCalibration[0]
@FacilityKind well
@FacilityLengthUnit m
/FacilityCalibration[0]/Calibration[0]
/FacilityCalibration[0]/Calibration[0]/LocusDepthPoint
=LocusIndex -1 0 1 2 3
=FacilityLength 0 0 2 4 2
)"};
}

std::vector<std::string> table_seeds() {
  return {"depth,shot,wave,pz (s/m),slowness_error\n902.1,1,P,4e-4,2%\n",
          std::string("\xFF\xFE"
                      "d\0e\0p\0t\0h\0\n\0"
                      "1\0",
                      16),
          "Puits n\xB0 4\n\nDepth [ft];\"wave\"\n1.234,5;\"S1\"\n# note\n",
          "md inc azi\nm deg deg\n0 0 0\n200 10 30\n", "distance (ft),md\n120,0\n3100,900\n"};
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
  write_seeds("seg2", seg2_seeds());
  write_seeds("prodml", prodml_seeds());
  write_seeds("outline", outline_seeds());
  write_seeds("table", table_seeds());
}
