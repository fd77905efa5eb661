#pragma once

#include "greedy/local/contact_sphere.hpp"
#include "greedy/local/working_set.hpp"
#include "greedy/walled/wall_planes.hpp"

namespace ballpack {

// The roller of local/roller.hpp between walls. The ball also slides along their planes, and
// its target lies far behind the centre, as seen from the leading wall: so it lowers the size, and
// where that is level, its distance from the centre.
class WallRoller {
 public:
  // As a WallSolver.
  void descend(const WallProblem& problem, Span x);

 private:
  struct Contact {
    bool is_ball;
    std::size_t index;  // of the ball or the wall
  };

  Motion roll(const WallProblem& problem, Span x);
  bool touch(const WallProblem& problem, View x, Contact contact);
  bool confine(const WallProblem& problem, Contact contact);
  bool release_one(const WallProblem& problem, View x);
  void release(Contact contact);
  void meet_walls_anew(const WallProblem& problem, View x);
  void change_base(const WallProblem& problem, View x);
  void begin_anew(const WallProblem& problem, View x);
  View base(const WallProblem& problem, View otherwise) const;

  BallList balls_;               // that are touched; the first is the sphere's base
  std::vector<Contact> others_;  // all contacts but the base, in the sphere's order
  ContactSphere<0> sphere_;
  WorkingSet nearby_;
  WallPlanes planes_;
  double remoteness_ = 0;  // of the target from the centre
  Point anchor_;           // where the walls were last met anew
  Point target_;
  Point scratch_;
};

}  // namespace ballpack
