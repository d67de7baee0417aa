#pragma once

#include <span>
#include <string>
#include <vector>

#include "anisovsp/elastic/stiffness.hpp"
#include "anisovsp/report/section.hpp"

/// Reading the arrays of results, and putting their numbers in words.
namespace anisovsp::report {

using core::Index;
using survey::Array;
using survey::Results;

bool has_known_value(const Array* array);
/// NaN if there is no such array.
double value_at(const Results& results, const std::string& name, Index place = 0);
/// The word that the value stands for; empty if it is not known.
std::string word_at(const Results& results, const std::string& name, Index place);
/// The values at one place along the array's first dimension.
std::span<const double> block_at(const Results& results, const std::string& name, Index place);
/// From the columns PREFIXc11 ... PREFIXc66.
elastic::Constants constants_at(const Results& results, const std::string& prefix, Index place);

/// Of the values that are known; NaN if there are none.
double median_of(std::span<const double> values);
std::vector<double> scaled(std::span<const double> values, double factor);

/// As it is printed: "km²/s²" for "km^2/s^2", and nothing for "1".
std::string printed_unit(const std::string& unit);
/// "fast azimuth (°)"
std::string name_with_unit(const survey::Label& label);
/// Four digits, or a dash for NaN.
std::string number_text(double value);
/// "0.123 ± 0.004", with the digits that the error warrants, or a dash.
std::string estimate_text(double value, double sigma);
/// The same from the column and its `sigma_` column, with the unit.
std::string estimate_text(const Results& results, const std::string& name, Index place);
/// "1 level" or "3 levels"
std::string counted(Index count, const std::string& noun);
/// "at 500 m" or "from 470 to 530 m"
std::string depth_range_text(std::span<const double> depths);
/// A sentence on the spread of a column and its typical error; empty if it is nowhere known.
std::string spread_sentence(const Results& results, const std::string& name,
                            const std::string& subject);

/// A row for each place along the index, with the columns that are anywhere known.
Table table_of_columns(const Results& results, std::string caption,
                       const std::vector<std::string>& names);
/// A row for each of the columns that is known at that place.
Table table_of_place(const Results& results, std::string caption,
                     const std::vector<std::string>& names, Index place);

}  // namespace anisovsp::report
