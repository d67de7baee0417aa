// A PRODML record as a file of traces, one for each locus.
#include <algorithm>
#include <cstring>

#include "anisovsp/core/error.hpp"
#include "anisovsp/io/file_info.hpp"
#include "isolation.hpp"
#include "prodml_record.hpp"

namespace anisovsp::io {
namespace {

using core::Index;

class ProdmlFile final : public TraceFile {
 public:
  explicit ProdmlFile(const std::filesystem::path& path)
      : TraceFile(path), record_(prodml_record(name(), read_hdf5_outline(path, prodml_group))) {
    set_layout({.format = TraceFormat::prodml,
                .order = record_.data.order,
                .sample_type = record_.data.type.value_or(NumberType::float32),
                .traces = record_.loci(),
                .samples = record_.samples(),
                .interval = record_.interval,
                .revision = record_.version});
  }

  Index samples(Index /*trace*/) const override { return record_.samples(); }
  std::vector<std::string> text() override { return record_.text; }
  std::optional<StatedFibre> fibre() override { return record_.fibre; }
  std::vector<std::string> doubts() const override { return record_.doubts; }

  const Keywords& keywords(Index trace) override {
    keywords_ = Keywords({{"LOCUS", fmt::format("{}", locus(trace))},
                          {"DISTANCE", fmt::format("{}", locus(trace) * record_.fibre.spacing)}});
    return keywords_;
  }

  std::optional<double> stated(Index trace, Field field) override {
    switch (field) {
      case Field::channel:
        return locus(trace);
      case Field::fibre_distance:
        return locus(trace) * record_.fibre.spacing;
      case Field::start:
        return record_.start;
      default:
        return std::nullopt;
    }
  }

  // The samples usually lie time by time, so that one locus costs nearly as much as many.
  void read_samples(Index trace, Bytes& /*buffer*/, std::span<float> values) override {
    if (!held_loci_.contains(trace)) {
      const Index count = std::max<Index>(read_ahead_ / record_.samples(), 1);
      const Index first = trace / count * count;
      const core::Range loci{first, std::min(first + count, record_.loci())};
      release();
      held_ = read_hdf5_lines(name(), record_.data_name, record_.data, record_.locus_axis, loci);
      held_loci_ = loci;
    }
    std::memcpy(values.data(), &held_[(trace - held_loci_.begin) * values.size_bytes()],
                values.size_bytes());
  }

  void limit_read_ahead(Index samples) override { read_ahead_ = samples; }

  void release() override {
    held_loci_ = {};
    std::string().swap(held_);
  }

 private:
  double locus(Index trace) const { return record_.first_locus + static_cast<double>(trace); }

  ProdmlRecord record_;
  Keywords keywords_;
  Index read_ahead_ = most_read_ahead;
  core::Range held_loci_;
  std::string held_;
};

}  // namespace

std::unique_ptr<TraceFile> open_prodml(const std::filesystem::path& path) {
  return std::make_unique<ProdmlFile>(path);
}

bool is_prodml_file(const std::filesystem::path& path) {
  if (!is_hdf5_file(path)) {
    return false;
  }
  if (is_prodml_outline(read_hdf5_outline(path, prodml_group))) {
    return true;
  }
  // Damage may be what hid the record, and then the rest must not reach the library unguarded.
  read_in_isolation(path.string(), static_cast<double>(std::filesystem::file_size(path)),
                    [&] { return describe_hdf5_file(path).kind; });
  return false;
}

}  // namespace anisovsp::io
