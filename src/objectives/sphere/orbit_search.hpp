#pragma once

#include "objectives/sphere/orbit_archive.hpp"
#include "optimize/relaxer.hpp"

namespace ballpack {

// Looks for a good code among unions of orbits, for about `work` multiplications. The codes have
// the problem's count or a little more; they are empty if nothing new was found.
class OrbitSearch {
 public:
  // `scale` is about the objective's value.
  OrbitSearch(const Problem& problem, OrbitArchive& archive, double scale, double work,
              Random& random, Budget& budget);

  // Tries random groups with orders in this range, in random representations. It stays with a
  // representation while that looks promising.
  Code explore(Range orders);

  // Goes on with a family from the archive.
  Code resume(OrbitFamily family);

 private:
  using Orbits = std::vector<SoftOrbits::Orbit>;

  bool spent() const { return balls_.work() + overhead_ >= work_; }
  void try_group(const Group& group);
  void add_types(OrbitFamily& family, std::size_t count);
  bool promising(double value);
  void climb(OrbitFamily& family, std::size_t patience);
  Orbits varied(Orbits orbits);
  const std::shared_ptr<const OrbitType>* random_type(const OrbitFamily& family,
                                                      double love_of_size, std::size_t most);
  bool complete(const OrbitFamily& family);
  double try_union(OrbitFamily& family, Orbits& orbits, double to_beat);

  const Problem& problem_;
  OrbitArchive& archive_;
  double scale_;
  double work_;
  Random& random_;
  Budget& budget_;
  std::size_t most_points_;
  SoftOrbits balls_;
  Relaxer relaxer_;
  double overhead_ = 0;               // of groups and representations, counted as multiplications
  std::vector<double> first_values_;  // of each representation, in rising order
  Code best_;
  double best_value_ = infinity;
};

}  // namespace ballpack
