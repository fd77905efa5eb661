#pragma once

#include <optional>

#include "geometry/balls.hpp"
#include "optimize/decompress.hpp"

namespace ballpack {

// The caller's packing, which only ever gives way to a better one that is exactly valid.
class Incumbent {
 public:
  Incumbent(const Problem& problem, Packing& packing, Budget& budget);

  const Packing& packing() const { return packing_; }

  // In the caller's units, and in the problem's.
  double value() const { return value_of(packing_); }
  double scaled_value() const;

  // True if it took the candidate's place.
  bool offer(const Candidate& candidate);

 private:
  double value_of(const Packing& packing) const;
  std::optional<Packing> checked(const Balls& balls);

  const Problem& problem_;
  Packing& packing_;
  Budget& budget_;
  std::atomic<bool> never_cancelled_ = false;
  std::optional<Budget> grace_;  // from the first check that a stop met
};

}  // namespace ballpack
