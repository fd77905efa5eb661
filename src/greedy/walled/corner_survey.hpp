#pragma once

#include "greedy/corner_filter.hpp"
#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// In up to three dimensions: the corners of the free space on one ball's sphere of contact.
//
// Seen from that sphere, another ball and a flat wall are both planes, and so is a ridge, where two
// moving walls ask for the same size. Every local minimum lies on d − 1 such planes. A round wall
// stands in as a few planes, so its corners are rough and need a descent.
class CornerSurvey {
 public:
  struct Corner {
    Vector3 position;
    bool rough;
  };

  // Those that only earlier balls help to form, so that each corner has one owner, and the same
  // bits whenever it is listed. Corners that some neighbour plainly blocks are left out.
  const std::vector<Corner>& list(const WallProblem& problem, BallId ball,
                                  const BallList& neighbors);

 private:
  // The size that one moving wall asks for: slope · v + at_center.
  struct Gauge {
    Vector3 slope;
    double at_center;
    Vector3 summit;  // the v on the sphere for which it is largest
    bool rough;

    double at(const Vector3& v) const { return dot3(slope, v) + at_center; }
  };

  // normal · v = height, for v from the owner's centre.
  struct Plane {
    Vector3 normal;
    double height;
    double blocks_above;  // infinite for a ridge
    bool rough = false;
    const Gauge* ridge_of = nullptr;  // one of the two that form it
  };

  void add_balls(const WallProblem& problem, BallId ball, const BallList& neighbors);
  void add_wall(const WallProblem& problem, const Vector3& normal, Offset offset, bool rough);
  void add_round_wall(const WallProblem& problem);
  void add_ridges();
  void add_ridge(const Gauge& a, const Gauge& b);
  void cut_with_each(std::size_t first_ridge);
  void cut_with_all_pairs(Budget& budget);
  void cut_with_two(const Plane& a, const Plane& b);
  void add_nearest_to_center(const Plane& ridge, const Walls& walls);
  bool is_outranked(const Plane& plane, const Vector3& v) const;
  bool is_minimum(const Vector3& v, const Vector3& a, const Vector3& b) const;
  void emit(const Vector3& v, bool rough);

  std::size_t dimension_ = 0;
  Vector3 center_{};
  double aim_ = 0;
  double least_need_ = 0;        // anywhere on the sphere
  std::vector<Plane> partners_;  // earlier balls, walls and ridges
  std::vector<Plane> later_;
  std::vector<Gauge> gauges_;
  CornerFilter filter_;
  std::vector<std::array<double, 2>> candidates_;
  std::vector<Corner> corners_;
};

}  // namespace ballpack
