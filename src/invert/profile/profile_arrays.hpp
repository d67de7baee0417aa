#pragma once

#include <functional>

#include "anisovsp/invert/estimate.hpp"
#include "anisovsp/survey/results.hpp"

/// The arrays that every kind of depth profile has.
namespace anisovsp::invert {

/// The results must already have their index, such as the depths of the levels.
class ProfileArrays {
 public:
  explicit ProfileArrays(survey::Results& results)
      : results_(results), levels_(results.arrays.at(0).dimensions.at(0)) {}

  void column(survey::Label label, const std::function<double(Index)>& value) const;
  /// One block of values for each level, padded with NaN where it is short.
  void blocks(survey::Label label, std::vector<survey::Dimension> dimensions,
              const std::function<std::vector<double>(Index)>& values) const;
  /// A column for each of the 21 constants, named with a prefix.
  void constants(const std::string& prefix, const std::string& meaning,
                 const std::function<elastic::Constants(Index)>& of_level,
                 const std::string& unit = "km^2/s^2") const;
  /// A column and a column of errors for each name.
  void quantities(const std::vector<std::string>& names,
                  const std::function<const Quantities&(Index)>& of_level) const;
  /// How each fit went, its misfits by iteration, and every row beside its fitted wave. A level
  /// that failed has no rows.
  void fits(const survey::Observations& observations,
            const std::function<const FitRecord&(Index)>& of_level) const;
  void warnings(const std::function<std::vector<std::string>(Index)>& of_level) const;

 private:
  void rows(const survey::Observations& observations,
            const std::function<const FitRecord&(Index)>& of_level) const;

  survey::Results& results_;
  survey::Dimension levels_;
};

/// Adds an index that counts from 1, for results that do not run along depth.
void add_numbering(survey::Results& results, const std::string& name, Index count);

/// Adds the coordinate `constant`, whose words are c11 ... c66, and returns its dimension.
survey::Dimension add_constant_names(survey::Results& results,
                                     const std::string& name = "constant");
/// The same for any words.
survey::Dimension add_words(survey::Results& results, const std::string& name,
                            const std::vector<std::string>& words);

template <typename Values>
std::vector<double> list_of(const Values& values) {
  return {values.data(), values.data() + values.size()};
}

}  // namespace anisovsp::invert
