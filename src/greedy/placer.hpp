#pragma once

#include "greedy/multistart.hpp"
#include "greedy/pocket_search.hpp"

namespace ballpack {

// Places each new ball as near the origin as it fits, and chooses how from the dimension.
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

  // Appends one ball, unless it finds no place inside `max_radius`. Between calls the packing may
  // only have grown. `last_radius`, as in StepProblem, affects only the speed.
  bool step(Packing& packing, NeighborIndex& index, double radius, double last_radius,
            double max_radius, const PlacerSettings& settings, Crew& crew, Budget& budget);

 private:
  void aim(const Packing& packing, const PlacerSettings& settings);
  bool find(const StepProblem& problem, Crew& crew);

  Memory memory_;
  PocketSearch pockets_;
  Place place_;
};

}  // namespace ballpack
