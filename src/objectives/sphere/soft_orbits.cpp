#include "objectives/sphere/soft_orbits.hpp"

#include "objectives/sphere/soft_code.hpp"

namespace ballpack {

SoftOrbits::SoftOrbits(const Problem& problem, double radius, Budget& budget)
    : problem_(problem),
      radius_(radius),
      radius_scale_(radius /
                    std::sqrt(2.0 * static_cast<double>(problem.count() * problem.dimension))),
      budget_(budget),
      force_(problem.dimension) {}

void SoftOrbits::set_orbits(const std::vector<const OrbitType*>& orbits) {
  orbits_ = orbits;
  count_ = 0;
  for (const OrbitType* orbit : orbits) count_ += orbit->size;
  scratch_.resize(count_ + OrbitType::padding);
  rows_.assign(scratch_.size() * problem_.dimension, 0);
}

Layout SoftOrbits::layout_of(const std::vector<Point>& directions) const {
  Layout x(layout_length(orbits_.size() * problem_.dimension), 0);
  for (std::size_t i = 0; i < orbits_.size(); ++i) {
    add_scaled({&x[i * problem_.dimension], orbits_[i]->freedom},
               radius_ * std::sqrt(orbits_[i]->size) / norm(directions[i]), directions[i]);
  }
  x.back() = radius_ / radius_scale_;
  return x;
}

std::vector<Point> SoftOrbits::directions_of(const Layout& x) const {
  std::vector<Point> directions;
  for (std::size_t i = 0; i < orbits_.size(); ++i) {
    const double* const first = &x[i * problem_.dimension];
    normalize(directions.emplace_back(first, first + orbits_[i]->freedom));
  }
  return directions;
}

CodeRows SoftOrbits::expand(const Layout& x) {
  const CodeRows rows{rows_.data(), problem_.dimension, scratch_.size(), count_};
  for (std::size_t i = 0, first = 0; i < orbits_.size(); first += orbits_[i++]->size) {
    const Span direction(force_.data(), orbits_[i]->freedom);
    std::copy_n(&x[i * problem_.dimension], direction.size(), direction.begin());
    normalize(direction);
    write_orbit(*orbits_[i], direction.data(), rows, first);
    work_ += static_cast<double>(orbits_[i]->maps.size());
  }
  return rows;
}

Code SoftOrbits::code_of(const Layout& x) {
  const CodeRows rows = expand(x);
  Code code{problem_.dimension, {}};
  for (std::size_t j = 0; j < count_; ++j) {
    for (std::size_t k = 0; k < rows.dimension; ++k)
      code.points.push_back(rows.values[k * rows.stride + j]);
  }
  return code;
}

double SoftOrbits::pressure_for(double softness, double value) const {
  return pressure_on_sphere(problem_, softness, value);
}

// An overlap is taken as 1 − distance² / 4, which needs no root.
Evaluator::Terms SoftOrbits::evaluate(const Layout& x, double pressure, Layout& gradient) {
  const std::size_t dimension = problem_.dimension;
  const CodeRows rows = expand(x);
  const double radius = value(x) - 1;
  gradient.assign(x.size(), 0);
  double energy = 0;
  double push = 0;
  for (std::size_t i = 0, first = 0; i < orbits_.size(); first += orbits_[i++]->size) {
    const OrbitType& orbit = *orbits_[i];
    const auto size = static_cast<double>(orbit.size);
    const OverlapSums sums =
        overlaps_of(rows, first, square(radius) / 2, scratch_.data(), force_.data());
    energy += size * sums.energy / 2;
    push += size * 2 * (sums.overlap - sums.energy) / radius;
    if (orbit.freedom == 1) continue;
    const View own(&x[i * dimension], orbit.freedom);
    const Span slope(&gradient[i * dimension], orbit.freedom);
    for (std::size_t f = 0; f < orbit.freedom; ++f) {
      slope[f] = sum_of(dimension, [&](std::size_t k) { return force_[k] * *orbit.map(k, f); });
    }
    const double squared_norm = dot(own, own);
    add_scaled(slope, -dot(slope, own) / squared_norm, own);
    scale(slope, size * square(radius) / std::sqrt(squared_norm));
  }
  gradient.back() = (pressure - push) * std::copysign(radius_scale_, x.back());
  // The relaxer's own work on a small layout counts too.
  work_ += static_cast<double>(
      orbits_.size() * (2 * count_ + 2 * dimension + 60) * (dimension + 2) + 2000);
  if (work_ > work_at_poll_ + 1e6) {
    work_at_poll_ = work_;
    budget_.poll();
  }
  return {energy, 1 + radius};
}

}  // namespace ballpack
