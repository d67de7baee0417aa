#include "kinds.hpp"

#include <map>

#include "anisovsp/core/error.hpp"

namespace anisovsp::report {

Section section_of(const Results& results) {
  static const std::map<std::string, Section (*)(const SharedResults&)> kinds = {
      {"stiffness", stiffness_section},
      {"tensor", tensor_section},
      {"vti", vti_section},
      {"vti error maps", error_maps_section},
      {"sweep", sweep_section},
      {"design", design_section},
      {"splitting", splitting_section},
      {"tomography", tomography_section},
      {"comparison", comparison_section},
      {"checkshot", checkshot_section},
      {"orientation", orientation_section}};
  const auto found = kinds.find(results.kind);
  if (found == kinds.end()) {
    throw core::InputError("there is no report of results of the kind '{}'", results.kind);
  }
  Section section = found->second(std::make_shared<const Results>(results));
  std::erase(section.answer, "");
  section.warnings = results.warnings;
  return section;
}

}  // namespace anisovsp::report
