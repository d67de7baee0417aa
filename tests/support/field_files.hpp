#pragma once

#include <bit>
#include <string>
#include <vector>

#include "anisovsp/survey/gathers.hpp"

/// Synthetic SEG-Y, SU, SAC and SEG-2 files, put together from the standards without the product's
/// code.
namespace anisovsp::testing {

/// A header word, at a byte counted from 1. A later one overwrites an earlier.
struct Word {
  int byte;
  int size;
  double value;
  bool is_float = false;
};

struct FieldTrace {
  std::vector<Word> words{};
  std::vector<double> samples{};
  /// If there are any, revision 2's header extension is written, with bytes from 241.
  std::vector<Word> extension{};
};

struct SegyFile {
  std::vector<FieldTrace> traces{};
  std::endian order = std::endian::big;
  int format = 5;
  /// From byte 3201, on top of revision 1, the format, 2 ms and the first trace's length.
  std::vector<Word> binary{};
  std::string text = "C 1 SYNTHETIC VSP";
  std::vector<std::string> extended_texts{};

  void set_in_every_trace(const Word& word);
  std::string bytes() const;
  /// The traces alone, which is an SU file.
  std::string trace_bytes() const;
};

// A 9C survey with every field in its default place, in the order shot, force, receiver, component.
SegyFile nine_component_survey(int shots, int receivers, int samples = 8);
survey::Point survey_source(core::Index shot);
survey::Point survey_receiver(core::Index receiver);
/// A whole number that tells where the sample belongs, for up to ten receivers and samples.
double survey_sample(core::Index shot, core::Index force, core::Index receiver,
                     core::Index component, core::Index sample);

/// A SAC record at 100 Hz. Header words are given by their byte, and the rest are undefined.
std::string sac_record(const std::vector<Word>& words, const std::string& component,
                       const std::vector<double>& samples, std::endian order = std::endian::little);

struct Seg2Channel {
  /// After "SAMPLE_INTERVAL 0.002", which one of them may replace.
  std::vector<std::string> strings{};
  /// In format 3, whole numbers of up to 15 significant bits.
  std::vector<double> samples{};
  int format = 4;
};

struct Seg2Record {
  std::vector<Seg2Channel> traces{};
  std::vector<std::string> strings{};
  std::endian order = std::endian::little;
  std::string terminator = std::string(1, '\0');

  std::string bytes() const;
};

}  // namespace anisovsp::testing
