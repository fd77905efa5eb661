#pragma once

#include <array>

#include "optimize/problem.hpp"

namespace ballpack {

// Balls of like sizes in up to three dimensions, sorted into cells so wide that a ball's neighbours
// lie in its own cell or in the next ones.
class CellGrid {
 public:
  CellGrid(const Problem& problem, const Layout& x, double skin, Budget& budget);

  // Sets `found` to the earlier balls whose surfaces are within the skin of this one's.
  void find_earlier(std::size_t ball, BallList& found) const;

 private:
  using Cell = std::array<std::size_t, 3>;

  struct Member {
    std::array<double, 3> center;
    double radius;
  };

  Member member(std::size_t ball) const;
  Cell cell_of(const Member& ball) const;
  std::size_t number_of(const Cell& cell) const {
    return (cell[0] * cells_[1] + cell[1]) * cells_[2] + cell[2];
  }

  const Problem& problem_;
  const Layout& x_;
  double skin_;
  std::array<double, 3> corner_{infinity, infinity, infinity};
  double width_;
  Cell cells_{};
  BallList starts_;  // of each cell in the two lists below
  std::vector<Member> members_;
  BallList balls_;
};

}  // namespace ballpack
