#include "anisovsp/process/dropped.hpp"

#include <array>
#include <utility>

namespace anisovsp::process {
namespace {

constexpr auto reason_words = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"dead_traces", "no force has three live components"},
    {"not_found", "no such wave stands above the noise"},
    {"cut_off", "the wave is cut off by an end of the record"},
    {"interference", "other waves distort it, as in a cusp"},
    {"few_levels", "too few neighbouring levels show the wave"},
    {"few_shots", "too few neighbouring shots show the wave"},
    {"outlier", "its time disagrees with its neighbours'"},
    {"not_direct", "its direction or polarization is not that of a direct wave"},
    {"uncertain", "its slowness error is over the limit"},
    {"not_sv_or_sh", "it moves neither in the vertical plane of its ray nor across it"},
    {"flat_well", "the well is within 15 degrees of horizontal there"},
    {"leaning_well",
     "the well leans, and the unknown horizontal slowness leaves too large an error"},
    {"ruled_out", "its slowness is far from those of its neighbours"},
});

}  // namespace

std::string_view name(Reason reason) {
  return reason_words.at(static_cast<std::size_t>(reason)).first;
}

std::string_view description(Reason reason) {
  return reason_words.at(static_cast<std::size_t>(reason)).second;
}

}  // namespace anisovsp::process
