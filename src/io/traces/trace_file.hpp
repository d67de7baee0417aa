#pragma once

#include <memory>

#include "anisovsp/io/imported_survey.hpp"
#include "keywords.hpp"
#include "trace_layout.hpp"

namespace anisovsp::io {

/// Metres. Interrogators offer from about one to some tens.
inline bool is_possible_gauge(double length) {
  return length >= 1e-3 && length <= 1e4;
}

/// What a file says of the fibre that recorded it.
struct StatedFibre {
  double gauge = 0;    ///< m; 0 if it does not say
  double spacing = 0;  ///< m between channels; 0 if it does not say
  std::optional<Sensed> sensed{};
  std::optional<FibreDepths> depths{};
};

/// A file of traces in any format. Traces are counted from 0. SEG-Y, SU and SAC describe each in a
/// header of bytes, and SEG-2 and PRODML by keywords.
class TraceFile {
 public:
  /// Tells the format by the content.
  static std::unique_ptr<TraceFile> open(const std::filesystem::path& path);
  virtual ~TraceFile() = default;

  const std::string& name() const { return file_.name(); }
  core::Index size() const { return file_.size(); }
  const TraceLayout& layout() const { return layout_; }
  /// "file: trace 17", counted from 1.
  std::string place(core::Index trace) const;

  virtual core::Index samples(core::Index trace) const = 0;
  /// The lines that describe the whole file, in printable ASCII.
  virtual std::vector<std::string> text() = 0;
  virtual std::optional<StatedFibre> fibre() { return std::nullopt; }
  /// What the reader had to assume, for the user to be warned of.
  virtual std::vector<std::string> doubts() const { return {}; }

  /// The view is into `buffer`, which callers keep from one call to the next. It is empty where the
  /// format has keywords.
  virtual HeaderView read_header(core::Index /*trace*/, Bytes& /*buffer*/) { return {}; }
  /// They last until the next call, and are empty where the format has headers.
  virtual const Keywords& keywords(core::Index trace);
  /// What the keywords give for a field, with lengths in the file's unit. The message of an
  /// InputError leaves it to the caller to name the trace.
  virtual std::optional<double> stated(core::Index /*trace*/, Field /*field*/) {
    return std::nullopt;
  }
  /// What the format says that the stored samples are to be multiplied by.
  virtual double descaling(core::Index /*trace*/) { return 1; }

  /// `values` has room for exactly `samples(trace)`.
  virtual void read_samples(core::Index trace, Bytes& buffer, std::span<float> values) = 0;
  /// How many samples a format that reads many traces at once may hold.
  virtual void limit_read_ahead(core::Index /*samples*/) {}
  /// Gives up the descriptor and any samples held, until the next read.
  virtual void release() { file_.release(); }

 protected:
  explicit TraceFile(const std::filesystem::path& path) : file_(path) {}

  BinaryFile& file() { return file_; }
  /// Refuses a layout that is beyond the limits.
  void set_layout(TraceLayout layout);

 private:
  BinaryFile file_;
  TraceLayout layout_{};
};

bool starts_as_seg2(BinaryFile& file);
std::unique_ptr<TraceFile> open_seg2(const std::filesystem::path& path);
std::unique_ptr<TraceFile> open_prodml(const std::filesystem::path& path);
/// SEG-Y, SU or SAC.
std::unique_ptr<TraceFile> open_headed_traces(const std::filesystem::path& path);

}  // namespace anisovsp::io
