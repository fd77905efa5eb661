#pragma once

#include <mutex>

#include "objectives/sphere/soft_orbits.hpp"

namespace ballpack {

// A representation of a group, and the best union of its orbits so far.
struct OrbitFamily {
  std::uint64_t name = 0;
  std::shared_ptr<const Representation> space;
  std::vector<std::shared_ptr<const OrbitType>> types;
  std::vector<SoftOrbits::Orbit> best;
  double value = infinity;
  std::size_t visits = 0;  // in vain
};

// The best families of earlier rounds. What a round's episodes hand in waits for the round's end,
// so their order does not matter.
class OrbitArchive {
 public:
  // These two from any thread. Null while the archive is empty.
  const OrbitFamily* choose(Random& random) const;
  void hand_in(OrbitFamily family);

  void end_round();

 private:
  std::vector<OrbitFamily> families_;  // best first
  std::mutex mutex_;
  std::vector<OrbitFamily> waiting_;
};

}  // namespace ballpack
