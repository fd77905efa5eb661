#pragma once

#include "greedy/vector3.hpp"
#include "greedy/walled/wall_problem.hpp"

namespace ballpack {

// In up to three dimensions: the planes that cut one ball's sphere of contact, on which a new ball
// that touches it has its centre. Positions v are counted from the middle of that sphere.
//
// Seen from there, another ball and a flat wall are both planes, and so is a ridge, where two
// moving walls ask for the same size. A round wall stands in as a few planes, which are rough.
class SphereCuts {
 public:
  // The size that one moving wall asks for: slope · v + at_center.
  struct Gauge {
    Vector3 slope;
    double at_center;
    Vector3 summit;  // the v on the sphere for which it is largest
    bool rough;

    double at(const Vector3& v) const { return dot3(slope, v) + at_center; }
  };

  // normal · v = height.
  struct Plane {
    Vector3 normal;
    double height;
    double blocks_above;          // infinite for a ridge
    double inverse_distance = 0;  // of a ball
    std::size_t rank = 0;         // an order that does not depend on how the balls were found
    bool rough = false;
    bool is_level = false;            // a ridge between two opposite walls
    const Gauge* ridge_of = nullptr;  // one of the two that form it
  };

  void list(const WallProblem& problem, BallId ball, const BallList& neighbors);

  Vector3 center{};
  double radius = 0;
  std::vector<Plane> partners;  // earlier balls, then fixed walls, then ridges
  std::size_t first_ridge = 0;
  std::vector<Plane> later;   // balls
  std::vector<Gauge> gauges;  // that may lead somewhere on the sphere

  // The unit normal of the wall that leads at a point is within this of some gauge's.
  double doubt = 0;

 private:
  void add_balls(const WallProblem& problem, BallId ball, const BallList& neighbors);
  void add_faces(const WallProblem& problem, View middle);
  void add_wall(const WallProblem& problem, const Vector3& normal, Offset offset, bool rough);
  void add_tangents(const WallProblem& problem);
  void add_chords(const WallProblem& problem);
  void drop_trailing_gauges();
  void add_ridges(std::size_t dimension);
  void add_ridge(const Gauge& a, const Gauge& b, std::size_t dimension);
  bool is_steepest_pair(const Gauge& a, const Gauge& b) const;
  void add_partner(Plane plane);

  double least_need_ = 0;  // anywhere on the sphere
};

}  // namespace ballpack
