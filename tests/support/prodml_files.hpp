#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

/// Synthetic PRODML files, written straight through HDF5 without the product's code.
namespace anisovsp::testing {

/// Empty text leaves an attribute out.
using ProdmlAttributes = std::map<std::string, std::variant<double, std::string>>;

/// By default a strain rate at 500 Hz, with a locus every 2 m from locus 0 and a gauge of 10 m.
struct ProdmlFibre {
  std::vector<std::vector<float>> loci{};
  std::string version = "2.1";
  /// On top of those defaults.
  ProdmlAttributes acquisition{};
  ProdmlAttributes raw{};
  bool is_by_locus = false;
  /// As big-endian integers of 16 bits, in deflated chunks.
  bool is_compressed = false;
  bool is_written = true;
  /// Microseconds from the first sample. By default the times are 2000 apart.
  std::vector<double> times{};
  std::vector<double> triggers{};
  /// Each is rows of a locus and its length along the facility.
  std::vector<std::vector<std::pair<int, double>>> calibrations{};
  ProdmlAttributes facility{{"FacilityKind", "well"}, {"FacilityLengthUnit", "m"}};

  std::string bytes() const;
};

}  // namespace anisovsp::testing
