#pragma once

#include <memory>

#include "greedy/exact/track_queue.hpp"

namespace ballpack {

// All tracks on which a pocket can lie, for a range of radii, in two or three dimensions.
//
// Each ball has the tracks that it forms with the balls before it, and a new ball trims those of
// its neighbours. Tracks are only for bounds: they are kept a little too long, and no topology can
// go wrong.
class TrackMap {
 public:
  // With `falling`, the range shrinks to each radius that is asked for.
  TrackMap(Range radii, bool falling, std::size_t count);

  Range radii() const { return radii_; }
  bool falling() const { return falling_; }
  TrackQueue& queue() { return *queue_; }
  TrackBounds bounds(const StepProblem& problem) const { return {problem, store_, radii_}; }

  // Takes in the new balls. False if one has too many neighbours, which leaves the map useless.
  bool catch_up(const StepProblem& problem);

 private:
  struct Neighbor {
    BallId ball;
    Vector3 offset;
    double radius;
    double gap;
    Wall touching;
    Wall lenient;
  };

  // In the direction u, a growing ball on the present one meets a neighbour when its centre is
  // 1 / (u · slope + level) away.
  struct Nearness {
    Vector3 slope;
    double level;
  };

  bool comes_before(const Packing& packing, BallId ball, BallId other) const;
  bool add_ball(const StepProblem& problem, BallId ball);
  void list_neighbors(const StepProblem& problem, BallId ball);
  void drop_hidden_neighbors(double own_radius);
  void add_tracks(const StepProblem& problem, BallId ball);
  void add_pair(const Wall& a, const Wall& b, double own_radius, std::array<BallId, 2> touched);
  void add_what_is_free(Track track, std::array<BallId, 2> touched, std::size_t first_neighbor);
  void trim_tracks_of(const StepProblem& problem, const Neighbor& neighbor, BallId newcomer);

  Range radii_;
  bool falling_;
  std::size_t first_count_;  // the balls that were there at the start come in order of seniority
  std::unique_ptr<TrackQueue> queue_;
  TrackStore store_;
  Chunked<std::vector<TrackId>> tracks_;  // by ball
  BallList near_;
  std::vector<Neighbor> neighbors_;
  std::vector<Nearness> nearnesses_;
  std::vector<const Neighbor*> earlier_;
  std::vector<TrackId> found_;
  Range widened_{};  // the radii, with the present ball's margin
};

}  // namespace ballpack
