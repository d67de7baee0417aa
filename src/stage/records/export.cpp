#include "anisovsp/io/gathers_file.hpp"
#include "anisovsp/io/segy_export.hpp"
#include "stage/gathers_summary.hpp"
#include "stage/shared.hpp"
#include "stage/stages.hpp"

namespace anisovsp::stage {
namespace {

Outcome run_export(const Invocation& call) {
  const io::GathersReader gathers(call.input());
  const auto read = [&](const survey::TraceSelection& part) { return gathers.read(part); };
  call.ranks.on_root(
      [&] { io::export_gathers(call.destination(), gathers.layout(), read, call.reporter); });

  const core::Index traces = gathers.layout().all().count();
  Outcome outcome = gathers_summary(gathers.layout());
  outcome.summary += fmt::format("Wrote {} traces to {}.\n", traces, printable(call.destination()));
  outcome.json.update({{"traces", traces}, {"output", call.destination()}});
  return outcome;
}

}  // namespace

Command export_command() {
  return {.options = Option::table("export", "Write gathers as SEG-Y or SU", {}),
          .input = "GATHERS",
          .input_help = "Gathers in HDF5",
          .output_help = "The SEG-Y or SU file",
          .output_extensions = {".sgy", ".segy", ".su"},
          .default_output = "gathers.sgy",
          .needs_file = true,
          .example = "anisovsp export gathers.h5 -o survey.sgy",
          .run = run_export};
}

}  // namespace anisovsp::stage
