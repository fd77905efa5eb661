#pragma once

#include "optimize/decompress.hpp"
#include "optimize/objective.hpp"

namespace ballpack {

// One optimum of softer balls splits into many of hard ones, which differ in a few contacts. Hops
// below this softness choose among those.
inline constexpr double fine_softness = 1e-3;

// Basin hopping (Wales and Doye, 1997) with soft balls at one pressure. Results go to the episode.
class Hopper {
 public:
  // Takes a relaxed layout toward another optimum.
  using Move = std::function<void(Layout&)>;

  // `scale` is about the objective's value. `leniency` tells how much worse an optimum may be and
  // still be accepted, so as to cross a plateau.
  Hopper(const Problem& problem, Episode& episode, Relaxer& relaxer, Random& random, double scale,
         double leniency, Move move)
      : problem_(problem),
        episode_(episode),
        relaxer_(relaxer),
        random_(random),
        scale_(scale),
        leniency_(leniency),
        move_(std::move(move)) {}

  void hop_from(Layout x, double softness);

  // The whole of an episode that is `polish_only`.
  void polish_parent();

 private:
  void polish(Elite& elite);
  void retouch(const Layout& x);
  void hop_finely(Layout& x);
  void assess(Layout x, const Relaxer::Outcome& outcome, double softness);

  const Problem& problem_;
  Episode& episode_;
  Relaxer& relaxer_;
  Random& random_;
  double scale_;
  double leniency_;
  Move move_;
};

}  // namespace ballpack
