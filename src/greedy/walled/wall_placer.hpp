#pragma once

#include <list>

#include "greedy/settings.hpp"
#include "greedy/walled/jostler.hpp"
#include "greedy/walled/shared_radius.hpp"
#include "greedy/walled/spare_room.hpp"
#include "greedy/walled/wall_pockets.hpp"

namespace ballpack {

// Finds the place of each new ball in a container that is no ball. All of it is a cache.
//
// A step takes the best pocket of its own radius, or that of a slightly larger one which many steps
// share, and then the ball descends from there.
class WallPlacer {
 public:
  // A position that overlaps no ball, exactly, and keeps to the fixed walls up to rounding.
  // `widest` is the largest radius that passes between those. `falling` tells that no larger ball
  // will follow soon, and affects only the memory used.
  void find(const WallProblem& problem, double widest, bool falling, const PlacerSettings& settings,
            Point& x);

  // Moves the ball outwards until it is clear of the others.
  void make_free(const WallProblem& problem, Span x) { tools_.rays.make_free(problem, x); }

 private:
  bool from_center(const WallProblem& problem, const PlacerSettings& settings, Point& x);
  bool from_spare_room(const WallProblem& problem, const PlacerSettings& settings, Point& x);
  bool from_pockets(const WallProblem& problem, double widest, bool falling,
                    const PlacerSettings& settings, Point& x);
  bool from_corners(const WallProblem& problem, double unbeatable, const PlacerSettings& settings,
                    Point& x);
  void from_rays(const WallProblem& problem, const PlacerSettings& settings, Point& x);
  void improve(const WallProblem& problem, const PlacerSettings& settings, Point& x);
  WallPockets& pockets_for(const WallProblem& problem, bool falling,
                           const PlacerSettings& settings);

  std::list<WallPockets> pockets_;  // the latest used first
  SharedRadius shared_radius_;
  SpareRoom spare_room_;
  Jostler jostler_;
  WallTools tools_;
  Point other_;
  BallId blocker_ = 0;  // the ball that last stood in the centre's way
};

}  // namespace ballpack
