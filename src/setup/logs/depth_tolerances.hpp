#pragma once

/// The lengths, in m, that decide how a log is joined to other data and when there is a warning.
namespace anisovsp::setup {

/// Depths that differ by less are one, but for rounding.
inline constexpr double same_depth = 1e-6;
/// The end of a log may stand for this much more rock, which is far less than a wavelength.
inline constexpr double log_reach = 5;
/// A gap in a log matters from about the shortest wavelength of a VSP.
inline constexpr double notable_gap = 30;
/// A deviation survey usually ends up to one stand of pipe above the bottom of the hole.
inline constexpr double unsurveyed_length = 30;
/// Over this distance, an error of 0.5 ms in a check shot changes a speed by about 2%.
inline constexpr double usual_checkshot_interval = 100;

}  // namespace anisovsp::setup
