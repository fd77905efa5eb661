#pragma once

#include <optional>

#include "optimize/decompress.hpp"

namespace ballpack {

// The caller's packing, which only ever gives way to a better one that is exactly valid.
class Incumbent {
 public:
  Incumbent(const Problem& problem, Packing& packing, Budget& budget)
      : problem_(problem), packing_(packing), budget_(budget) {}

  const Packing& packing() const { return packing_; }

  // In the caller's units, and in the problem's.
  double value() const { return value_of(packing_); }
  double scaled_value() const;

  // True if it took the candidate's place.
  bool offer(const Candidate& candidate);

  // For the energy objective, moves the mean of the centres to the origin.
  void center_energy();

  // Puts the caller's own packing back, after a failure.
  void restore();

 private:
  double value_of(const Packing& packing) const;
  std::optional<Packing> checked(const Layout& x, Budget& budget) const;

  const Problem& problem_;
  Packing& packing_;
  std::optional<Packing> original_;  // once it has given way
  Budget& budget_;
  std::atomic<bool> never_cancelled_ = false;
  std::optional<Budget> grace_;  // from the first check that a stop met
};

}  // namespace ballpack
