#include "support/field_files.hpp"

#include <array>
#include <cmath>

namespace anisovsp::testing {
namespace {

std::uint64_t bits_of(const Word& word) {
  if (!word.is_float) {
    return static_cast<std::uint64_t>(std::llround(word.value));
  }
  return word.size == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(word.value))
                        : std::bit_cast<std::uint64_t>(word.value);
}

void put_words(std::string& block, const std::vector<Word>& words, std::endian order) {
  for (const Word& word : words) {
    const std::uint64_t bits = bits_of(word);
    for (int index = 0; index < word.size; ++index) {
      const int place = order == std::endian::big ? word.size - 1 - index : index;
      block.at(word.byte - 1 + place) = static_cast<char>(bits >> (8 * index));
    }
  }
}

// The word of an IBM float: a sign, a power of 16 and a fraction below 1.
double ibm_word(double value) {
  if (value == 0) {
    return 0;
  }
  const int power = (std::ilogb(value) + 4 + 256) / 4;
  const double fraction = std::floor(std::ldexp(std::abs(value), 24 - 4 * (power - 64)));
  return (value < 0 ? 0x1p31 : 0) + power * 0x1p24 + fraction;
}

std::string sample_bytes(const std::vector<double>& samples, int format, std::endian order) {
  constexpr std::array sizes{0, 4, 4, 2, 4, 4, 8, 3, 1, 8, 4, 2, 8, 0, 0, 3, 1};
  const int size = sizes.at(format);
  std::vector<Word> words;
  words.reserve(samples.size());
  for (const double sample : samples) {
    words.push_back({1 + size * static_cast<int>(words.size()), size,
                     format == 1 ? ibm_word(sample) : sample, format == 5 || format == 6});
  }
  std::string block(size * samples.size(), '\0');
  put_words(block, words, order);
  return block;
}

std::string padded(std::string text, std::size_t size) {
  text.resize(size, ' ');
  return text;
}

FieldTrace survey_trace(int shot, int force, int receiver, int component, int samples) {
  const survey::Point from = 100 * survey_source(shot);
  const survey::Point to = 100 * survey_receiver(receiver);
  FieldTrace trace{.words = {{9, 4, 3.0 * shot + force + 1},
                             {13, 4, 3.0 * receiver + component + 1},
                             {17, 4, 101.0 + shot},
                             {29, 2, 14.0 - component},
                             {41, 4, -to.z()},
                             {49, 4, from.z()},
                             {69, 2, -100},
                             {71, 2, -100},
                             {73, 4, from.y()},
                             {77, 4, from.x()},
                             {81, 4, to.y()},
                             {85, 4, to.x()},
                             {217, 2, 3.0 - force}}};
  for (int sample = 0; sample < samples; ++sample) {
    trace.samples.push_back(survey_sample(shot, force, receiver, component, sample));
  }
  return trace;
}

// Each four samples are a word of exponents and four mantissas in one's complement.
std::string packed_20_bit_bytes(const std::vector<double>& samples, std::endian order) {
  std::vector<double> words((samples.size() + 3) / 4 * 5);
  for (std::size_t index = 0; index < samples.size(); ++index) {
    const int exponent = std::abs(samples[index]) < 32768 ? 0 : std::ilogb(samples[index]) - 14;
    const double magnitude = std::ldexp(std::abs(samples[index]), -exponent);
    words[index / 4 * 5] += std::ldexp(exponent, static_cast<int>(index % 4 * 4));
    words[index / 4 * 5 + 1 + index % 4] = samples[index] < 0 ? 65535 - magnitude : magnitude;
  }
  return sample_bytes(words, 11, order);
}

std::string seg2_string_bytes(const std::vector<std::string>& strings, const Seg2Record& record) {
  std::string block;
  for (const std::string& text : strings) {
    const auto length = static_cast<double>(2 + text.size() + record.terminator.size());
    block += sample_bytes({length}, 11, record.order) + text + record.terminator;
  }
  block.resize((block.size() + 5) / 4 * 4);
  return block;
}

std::string seg2_trace_bytes(Seg2Channel trace, const Seg2Record& record) {
  constexpr std::array segy_formats{0, 3, 2, 0, 5, 6};
  std::string data = trace.format == 3
                         ? packed_20_bit_bytes(trace.samples, record.order)
                         : sample_bytes(trace.samples, segy_formats.at(trace.format), record.order);
  data.resize((data.size() + 3) / 4 * 4);
  trace.strings.insert(trace.strings.begin(), "SAMPLE_INTERVAL 0.002");
  std::string block = std::string(32, '\0') + seg2_string_bytes(trace.strings, record);
  put_words(block,
            {{1, 2, 0x4422},
             {3, 2, static_cast<double>(block.size())},
             {5, 4, static_cast<double>(data.size())},
             {9, 4, static_cast<double>(trace.samples.size())},
             {13, 1, 1.0 * trace.format}},
            record.order);
  return block + data;
}

}  // namespace

void SegyFile::set_in_every_trace(const Word& word) {
  for (FieldTrace& trace : traces) {
    trace.words.push_back(word);
  }
}

std::string SegyFile::bytes() const {
  std::string file = padded(text, 3200) + std::string(400, '\0');
  const double samples = traces.empty() ? 0 : static_cast<double>(traces.front().samples.size());
  put_words(file, {{3217, 2, 2000}, {3221, 2, samples}, {3225, 2, 1.0 * format}, {3501, 1, 1}},
            order);
  put_words(file, binary, order);
  for (const std::string& extended : extended_texts) {
    file += padded(extended, 3200);
  }
  return file + trace_bytes();
}

std::string SegyFile::trace_bytes() const {
  std::string file;
  for (const FieldTrace& trace : traces) {
    std::string header(240, '\0');
    if (!trace.extension.empty()) {
      header += std::string(232, '\0') + "SEG00001";
    }
    put_words(header, {{115, 2, static_cast<double>(trace.samples.size())}, {117, 2, 2000}}, order);
    put_words(header, trace.words, order);
    put_words(header, trace.extension, order);
    file += header + sample_bytes(trace.samples, format, order);
  }
  return file;
}

SegyFile nine_component_survey(int shots, int receivers, int samples) {
  SegyFile file;
  for (int record = 0; record < 3 * shots; ++record) {
    for (int channel = 0; channel < 3 * receivers; ++channel) {
      file.traces.push_back(
          survey_trace(record / 3, record % 3, channel / 3, channel % 3, samples));
    }
  }
  return file;
}

survey::Point survey_source(core::Index shot) {
  const auto step = static_cast<double>(shot);
  return {6100250.25 - 75 * step, 500100.5 + 40 * step, 2};
}

survey::Point survey_receiver(core::Index receiver) {
  return {6100000, 500000, 870.25 + 15 * static_cast<double>(receiver)};
}

double survey_sample(core::Index shot, core::Index force, core::Index receiver,
                     core::Index component, core::Index sample) {
  return static_cast<double>((((shot * 10 + force) * 10 + receiver) * 10 + component) * 10 +
                             sample + 1);
}

std::string sac_record(const std::vector<Word>& words, const std::string& component,
                       const std::vector<double>& samples, std::endian order) {
  std::string header(440, '\0');
  for (int byte = 1; byte < 440; byte += 4) {
    put_words(header, {{byte, 4, -12345, byte < 280}}, order);
  }
  const auto count = static_cast<double>(samples.size());
  // DELTA, B, NVHDR, NPTS, IFTYPE and LEVEN
  put_words(header,
            {{1, 4, 0.01, true},
             {21, 4, 0, true},
             {305, 4, 6},
             {317, 4, count},
             {341, 4, 1},
             {421, 4, 1}},
            order);
  put_words(header, words, order);
  while (header.size() < 632) {
    header += padded(header.size() == 600 ? component : "-12345", 8);
  }
  return header + sample_bytes(samples, 5, order);
}

std::string Seg2Record::bytes() const {
  const auto count = static_cast<double>(traces.size());
  std::string file = std::string(32 + 4 * traces.size(), '\0') + seg2_string_bytes(strings, *this);
  put_words(file,
            {{1, 2, 0x3A55},
             {3, 2, 1},
             {5, 2, 4 * count},
             {7, 2, count},
             {9, 1, static_cast<double>(terminator.size())},
             {12, 1, 1},
             {13, 1, '\n'}},
            order);
  file.replace(9, terminator.size(), terminator);
  int pointer = 33;
  for (const Seg2Channel& trace : traces) {
    put_words(file, {{pointer, 4, static_cast<double>(file.size())}}, order);
    file += seg2_trace_bytes(trace, *this);
    pointer += 4;
  }
  return file;
}

}  // namespace anisovsp::testing
