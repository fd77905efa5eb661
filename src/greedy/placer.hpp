#pragma once

#include "geometry/rules.hpp"
#include "greedy/exact/honeycomb.hpp"
#include "greedy/exact/pocket_search.hpp"
#include "greedy/local/multistart.hpp"
#include "greedy/walled/row_placer.hpp"
#include "greedy/walled/wall_placer.hpp"

namespace ballpack {

// What the steps of one call share.
struct StepTerms {
  const Rules& rules;
  const PlacerSettings& settings;
  double size_limit;
  Outlook outlook;
};

// Places each new ball where it needs the smallest container, and chooses how from the container
// and the dimension.
class Placer {
 public:
  // What later steps depend on besides the balls. The rest of a placer is a cache, so a new one
  // that is given this memory continues with the same bits.
  struct Memory {
    PlacerSettings settings;
    Point target;
    std::size_t aimed_for = 0;  // the stage of the packing that the target was chosen for
    Multistart multistart;
  };

  Placer() = default;
  explicit Placer(Memory memory) : memory_(std::move(memory)) {}

  const Memory& memory() const { return memory_; }

  // Appends one ball, unless it finds no place within the limit. Between calls the packing may only
  // have grown, and the rules must be the same.
  bool step(Packing& packing, NeighborIndex& index, double radius, const StepTerms& terms,
            Crew& crew, Budget& budget);

 private:
  void space_out(const Packing& packing, const Rules& rules, Budget& budget);
  void place_in_ball(const Packing& packing, NeighborIndex& index, double radius,
                     const StepTerms& terms, Crew& crew, Budget& budget);
  bool place_between_walls(const Packing& packing, NeighborIndex& index, double radius,
                           const StepTerms& terms, Budget& budget);
  bool mend(const WallProblem& problem, double radius, const StepTerms& terms, Point& x);
  void aim(const Packing& packing, const PlacerSettings& settings);
  bool find(const StepProblem& problem, Crew& crew);

  Memory memory_;
  Honeycomb honeycomb_;
  PocketSearch pockets_;
  RowPlacer rows_;
  WallPlacer walled_;
  double tie_weight_ = 0;  // of the walls; 0 until it is needed
  Place place_;
  NearCache near_cache_;
  BallList near_;

  // With a gap, the balls at their spaced radii, which the solvers see in place of the real ones.
  Packing spaced_;
  NeighborIndex spaced_index_;
};

}  // namespace ballpack
