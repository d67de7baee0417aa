#include "delivery.hpp"

#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "io/products.hpp"
#include "parallel/cancellation.hpp"

namespace anisovsp::workflow {
namespace {

// Gathers are not among these, since they were written as they were made.
void write_product(const std::filesystem::path& path, const stage::Product& product,
                   const io::Provenance& provenance) {
  if (const auto* results = std::get_if<survey::Results>(&product)) {
    io::write_results(path, *results, provenance);
  } else if (const auto* rows = std::get_if<survey::Observations>(&product)) {
    io::write_observations(path, *rows, provenance);
  } else if (const auto* table = std::get_if<io::Arrays>(&product)) {
    io::write_table(path, *table);
  } else if (const auto* part = std::get_if<io::Part>(&product)) {
    io::write_part(path, *part, provenance);
  } else if (const auto* text = std::get_if<std::string>(&product)) {
    io::write_text(path, *text);
  }
}

}  // namespace

Delivery::Delivery(Files files, const Invocation& call)
    : files_(std::move(files)), call_(call), group_(call.ranks) {
  call.ranks.on_root([&] {
    const std::span<const NamedFile> outputs = files_.written;
    for (std::size_t index = 0; index < outputs.size(); ++index) {
      require_inputs_spared(outputs[index], files_.read);
      require_outputs_spared(outputs[index], outputs.first(index));
    }
    for (const std::filesystem::path& folder : files_.folders) {
      group_.make_folder(folder);
    }
    for (const NamedFile& output : outputs) {
      group_.claim(output.path);
    }
  });
}

std::vector<std::filesystem::path> Delivery::complete(const Outcome& outcome) {
  const io::Provenance provenance = stage::provenance_of(outcome, call_.provenance);
  call_.ranks.on_root([&] {
    if (call_.output && !outcome.files.contains(*call_.output)) {
      write_product(*call_.output, outcome.result, provenance);
    }
    for (const auto& [path, product] : outcome.files) {
      require_inputs_spared({path}, files_.read);  // a figure's name is not known beforehand
      group_.claim(path);
      write_product(path, product, provenance);
    }
  });
  parallel::last_cancellation_point(call_.ranks);
  return group_.commit();
}

}  // namespace anisovsp::workflow
