#pragma once

#include <vector>

#include "block_path.hpp"
#include "bounded_chain.hpp"

/// Ray bending (Julian and Gubbins, 1977). By Fermat's principle, a ray makes the sum of its legs'
/// times stationary. Each crossing of a side affects only two legs, so the Hessian is tridiagonal.
namespace anisovsp::tomo {

/// Pulls a path taut, until it obeys Snell's law at every side. Newton's method slides the spots
/// along their sides, and a path that is caught on a corner is let round it if that is quicker.
class Bender {
 public:
  /// It stops where a step would gain less than `least_gain` of the time.
  Bender(const BlockMedium& medium, double least_gain);

  Ray bend(BlockPath path);

 private:
  /// In blocks.
  double extent_of(std::size_t leg) const;
  bool is_short(std::size_t leg) const;
  bool cuts_corner(std::size_t leg) const;
  bool slides_down(std::size_t spot) const;
  bool is_no_gain(std::size_t leg, Block other) const;
  void erase(std::size_t first_spot, std::size_t first_block, std::size_t count);
  void remove_detours();
  bool open_corner(std::size_t leg);
  bool open_corners();
  double fly();
  void set_links();
  double slide(double time);

  const BlockMedium& medium_;
  double least_gain_;
  double size_ = HUGE_VAL;  // of the smallest block
  BlockPath path_;
  std::vector<Flight> flights_;
  std::vector<Link> links_;
  std::vector<Spot> before_;
};

}  // namespace anisovsp::tomo
