#include "objectives/sphere/code_moves.hpp"

#include <algorithm>

#include "objectives/sphere/tuning.hpp"

namespace ballpack {
namespace {

// The most strained of a random few.
std::size_t strained_point(SoftCode& balls, const Layout& x, Random& random) {
  const std::vector<double> strain = balls.strains(x);
  std::size_t chosen = random.below(strain.size());
  for (std::size_t rivals = random.below(1 + strain.size() / 4); rivals > 0; --rivals) {
    const std::size_t rival = random.below(strain.size());
    if (strain[rival] > strain[chosen]) chosen = rival;
  }
  return chosen;
}

void relocate(const SphereProblem& problem, Layout& x, std::size_t point, Random& random,
              Budget& budget) {
  const double radius = problem.mean_norm(x);
  Point probe(problem.dimension);
  Point best;
  double least = infinity;
  for (std::size_t left = 1 + random.below(code_tuning::most_hole_probes); left > 0; --left) {
    random.direction(probe);
    const double cosine =
        slide_into_hole(x.data(), problem.count(), problem.stride, radius, probe, budget);
    if (cosine < least) {
      least = cosine;
      best = probe;
    }
  }
  scale(best, radius);
  std::copy(best.begin(), best.end(), problem.center(x, point).begin());
}

}  // namespace

// Each step leaves the near points, weighted by how far they stand out, and is shorter than the
// last.
double slide_into_hole(const double* points, std::size_t count, std::size_t stride, double radius,
                       Span probe, Budget& budget) {
  const std::size_t dimension = probe.size();
  std::vector<double> cosines(count);
  Point push(dimension);
  double length = 0.5 / radius;
  for (std::size_t step = 0;; ++step, length *= 0.75) {
    if (count * dimension > 4096) budget.poll();
    for (std::size_t i = 0; i < count; ++i)
      cosines[i] = dot(probe, {points + i * stride, dimension}) / radius;
    const double largest = *std::max_element(cosines.begin(), cosines.end());
    if (step == code_tuning::hole_steps) return largest;
    const double level =
        largest -
        3 * length * std::sqrt(std::abs(1 - square(largest)) / static_cast<double>(dimension)) -
        1e-9;
    scale(push, 0);
    for (std::size_t i = 0; i < count; ++i) {
      if (cosines[i] > level)
        add_scaled(push, square(cosines[i] - level), {points + i * stride, dimension});
    }
    add_scaled(push, -dot(push, probe), probe);
    normalize(push);
    add_scaled(probe, -length, push);
    normalize(probe);
  }
}

void hop_on_sphere(const SphereProblem& problem, SoftCode& balls, Layout& x, Random& random,
                   Budget& budget) {
  using namespace code_tuning;
  if (random.uniform() < relocate_share)
    return relocate(problem, x, strained_point(balls, x, random), random, budget);
  if (random.uniform() >= region_share_of_shakes)
    return problem.shake(x, random.log_uniform(whole_shake), random);
  const View chosen = problem.center(x, strained_point(balls, x, random));
  const Point middle(chosen.begin(), chosen.end());
  const double extent = 2 + 6 * random.uniform() / static_cast<double>(problem.dimension);
  for (std::size_t point = 0; point < problem.count(); ++point) {
    if (distance(problem.center(x, point), middle) < extent)
      problem.displace(problem.center(x, point), region_shake, random);
  }
}

}  // namespace ballpack
