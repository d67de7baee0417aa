#include "header_words.hpp"

#include <array>

#include "sac_header.hpp"

namespace anisovsp::io {
namespace {

struct NamedByte {
  core::Index byte;
  std::string_view name;
};

// Each word reaches to the next.
constexpr auto segy_words = std::to_array<NamedByte>({{1, "trace in line"},
                                                      {5, "trace in file"},
                                                      {9, "field record"},
                                                      {13, "channel"},
                                                      {17, "source point"},
                                                      {21, "ensemble"},
                                                      {25, "trace in ensemble"},
                                                      {29, "trace code"},
                                                      {31, "vertical fold"},
                                                      {33, "horizontal fold"},
                                                      {35, "data use"},
                                                      {37, "offset"},
                                                      {41, "receiver elevation"},
                                                      {45, "source surface elevation"},
                                                      {49, "source depth"},
                                                      {53, "receiver datum"},
                                                      {57, "source datum"},
                                                      {61, "water depth at source"},
                                                      {65, "water depth at receiver"},
                                                      {69, "elevation scalar"},
                                                      {71, "coordinate scalar"},
                                                      {73, "source X"},
                                                      {77, "source Y"},
                                                      {81, "receiver X"},
                                                      {85, "receiver Y"},
                                                      {89, "coordinate units"},
                                                      {91, "weathering speed"},
                                                      {93, "subweathering speed"},
                                                      {95, "source uphole time"},
                                                      {97, "receiver uphole time"},
                                                      {99, "source static"},
                                                      {101, "receiver static"},
                                                      {103, "static applied"},
                                                      {105, "lag A"},
                                                      {107, "lag B"},
                                                      {109, "recording delay"},
                                                      {111, "mute start"},
                                                      {113, "mute end"},
                                                      {115, "samples"},
                                                      {117, "interval"},
                                                      {119, "gain type"},
                                                      {121, "gain constant"},
                                                      {123, "initial gain"},
                                                      {125, "correlated"},
                                                      {127, "sweep start"},
                                                      {129, "sweep end"},
                                                      {131, "sweep length"},
                                                      {133, "sweep type"},
                                                      {135, "taper at start"},
                                                      {137, "taper at end"},
                                                      {139, "taper type"},
                                                      {141, "alias frequency"},
                                                      {143, "alias slope"},
                                                      {145, "notch frequency"},
                                                      {147, "notch slope"},
                                                      {149, "low cut"},
                                                      {151, "high cut"},
                                                      {153, "low-cut slope"},
                                                      {155, "high-cut slope"},
                                                      {157, "year"},
                                                      {159, "day"},
                                                      {161, "hour"},
                                                      {163, "minute"},
                                                      {165, "second"},
                                                      {167, "time basis"},
                                                      {169, "weighting"},
                                                      {171, "group at roll switch"},
                                                      {173, "first group"},
                                                      {175, "last group"},
                                                      {177, "gap"},
                                                      {179, "overtravel"},
                                                      {181, "ensemble X"},
                                                      {185, "ensemble Y"},
                                                      {189, "in-line number"},
                                                      {193, "cross-line number"},
                                                      {197, "shotpoint"},
                                                      {201, "shotpoint scalar"},
                                                      {203, "sample unit"},
                                                      {205, "transduction mantissa"},
                                                      {209, "transduction exponent"},
                                                      {211, "transduction unit"},
                                                      {213, "device"},
                                                      {215, "time scalar"},
                                                      {217, "source type"},
                                                      {219, "source direction, vertical"},
                                                      {221, "source direction, cross-line"},
                                                      {223, "source direction, in-line"},
                                                      {225, "source measure mantissa"},
                                                      {229, "source measure exponent"},
                                                      {231, "source measure unit"},
                                                      {233, "unassigned"},
                                                      {237, "unassigned"}});

constexpr auto extension_words = std::to_array<NamedByte>({{273, "receiver elevation"},
                                                           {281, "receiver depth"},
                                                           {289, "source surface elevation"},
                                                           {297, "source depth"},
                                                           {305, "receiver datum"},
                                                           {313, "source datum"},
                                                           {337, "source X"},
                                                           {345, "source Y"},
                                                           {353, "receiver X"},
                                                           {361, "receiver Y"},
                                                           {369, "offset"},
                                                           {385, "interval"},
                                                           {401, "ensemble X"},
                                                           {409, "ensemble Y"}});

constexpr auto sac_words = std::to_array<NamedByte>(
    {{1, "DELTA"},    {21, "B"},       {25, "E"},       {29, "O"},      {33, "A"},
     {41, "T0"},      {45, "T1"},      {49, "T2"},      {53, "T3"},     {57, "T4"},
     {61, "T5"},      {65, "T6"},      {69, "T7"},      {73, "T8"},     {77, "T9"},
     {125, "STLA"},   {129, "STLO"},   {133, "STEL"},   {137, "STDP"},  {141, "EVLA"},
     {145, "EVLO"},   {149, "EVEL"},   {153, "EVDP"},   {157, "MAG"},   {161, "USER0"},
     {165, "USER1"},  {169, "USER2"},  {173, "USER3"},  {177, "USER4"}, {181, "USER5"},
     {185, "USER6"},  {189, "USER7"},  {193, "USER8"},  {197, "USER9"}, {201, "DIST"},
     {205, "AZ"},     {209, "BAZ"},    {213, "GCARC"},  {229, "CMPAZ"}, {233, "CMPINC"},
     {281, "NZYEAR"}, {285, "NZJDAY"}, {289, "NZHOUR"}, {293, "NZMIN"}, {297, "NZSEC"},
     {301, "NZMSEC"}, {313, "NEVID"},  {317, "NPTS"}});

}  // namespace

std::vector<HeaderWordInfo> header_words(const TraceLayout& layout, const HeaderView& first) {
  std::vector<HeaderWordInfo> words;
  if (layout.has_keywords()) {
    return words;
  }
  if (layout.format == TraceFormat::sac) {
    for (const auto& [byte, name] : sac_words) {
      if (first.number(byte, SacHeader::type_at(byte)) != SacHeader::undefined) {
        words.push_back({std::string(name), byte, SacHeader::type_at(byte)});
      }
    }
    return words;
  }
  for (std::size_t index = 0; index < segy_words.size(); ++index) {
    const auto& [byte, name] = segy_words[index];
    const bool is_short = index + 1 < segy_words.size() && segy_words[index + 1].byte == byte + 2;
    const NumberType short_type =
        byte == 115 || byte == 117 ? NumberType::uint16 : NumberType::int16;
    const bool is_private = layout.format == TraceFormat::su && byte > 180 && byte < 213;
    words.push_back({is_private ? "SU's own" : std::string(name), byte,
                     is_short ? short_type : NumberType::int32});
  }
  if (has_header_extension(first)) {
    for (const auto& [byte, name] : extension_words) {
      words.push_back({"extended " + std::string(name), byte, NumberType::float64});
    }
  }
  return words;
}

}  // namespace anisovsp::io
