#pragma once

#include <optional>

#include "anisovsp/io/checkshot_files.hpp"
#include "anisovsp/io/file_info.hpp"
#include "anisovsp/io/imported_survey.hpp"
#include "anisovsp/io/medium_file.hpp"
#include "anisovsp/io/observations_file.hpp"
#include "anisovsp/io/picks_file.hpp"
#include "anisovsp/io/results_file.hpp"
#include "anisovsp/io/traveltimes_file.hpp"
#include "source.hpp"

/// The readers of the public headers, for data that may be in memory.
namespace anisovsp::io {

survey::Observations read_observations(const Source& source);
survey::Picks read_picks(const Source& source);
survey::Picks read_picks(const Source& source, const survey::GatherLayout& layout);
survey::Traveltimes read_traveltimes(const Source& source, const TraveltimeUnits& units);
survey::Results read_results(const Source& source);
survey::GriddedMedium open_medium(const Source& source);
Hdf5Info describe_hdf5_file(const Source& source);

Table read_log(const Source& source, const std::vector<Column>& columns);
std::vector<survey::Point> read_points(const Source& source);
std::vector<std::vector<double>> read_matrix(const Source& source, std::size_t width);
survey::WellPath read_well_path(const Source& source);
FibreDepths read_fibre_depths(const Source& source);

bool is_picks_table(const Source& source);
/// `deviation` stands in for that of the format.
TimeDepthTable read_time_depth(const Source& source, const TimeDepthFormat& format,
                               const std::optional<Source>& deviation);
survey::SonicLog read_sonic_log(const Source& source, const std::string& p_curve);

/// `read_case` for the text of a case, which messages call by that name.
core::Value parse_case(const std::filesystem::path& name, const std::string& text);

}  // namespace anisovsp::io
