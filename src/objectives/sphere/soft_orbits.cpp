#include "objectives/sphere/soft_orbits.hpp"

#include "objectives/sphere/soft_code.hpp"

namespace ballpack {

SoftOrbits::SoftOrbits(const Problem& problem, std::size_t most_points, double radius,
                       Budget& budget)
    : problem_(problem),
      radius_(radius),
      radius_scale_(radius /
                    std::sqrt(2.0 * static_cast<double>(problem.count() * problem.dimension))),
      budget_(budget),
      rows_((most_points + OrbitType::padding) * problem.dimension, 0),
      scratch_(most_points + OrbitType::padding),
      force_(problem.dimension) {}

void SoftOrbits::spend(std::size_t multiplications) {
  work_ += static_cast<double>(multiplications);
  pacer_.spend(multiplications, budget_);
}

void SoftOrbits::clear() {
  orbits_.clear();
  count_ = 0;
}

void SoftOrbits::add(Orbit orbit) {
  write_orbit(*orbit.type, orbit.direction.data(), rows(count_), count_);
  count_ += orbit.type->size;
  orbits_.push_back(std::move(orbit));
}

double SoftOrbits::strain_of(const Orbit& orbit, double radius) {
  const CodeRows with = rows(count_ + orbit.type->size);
  spend(orbit.type->maps.size() + (2 * with.count + 100) * (with.dimension + 2));
  write_orbit(*orbit.type, orbit.direction.data(), with, count_);
  return overlaps_of(with, count_, square(radius) / 2, scratch_.data(), force_.data()).energy;
}

Layout SoftOrbits::layout() const {
  Layout x(layout_length(orbits_.size() * problem_.dimension), 0);
  for (std::size_t i = 0; i < orbits_.size(); ++i) {
    const auto& [type, direction] = orbits_[i];
    add_scaled({&x[i * problem_.dimension], type->freedom}, radius_ * std::sqrt(type->size),
               direction);
  }
  x.back() = radius_ / radius_scale_;
  return x;
}

std::vector<SoftOrbits::Orbit> SoftOrbits::orbits_at(const Layout& x) const {
  std::vector<Orbit> moved = orbits_;
  for (std::size_t i = 0; i < moved.size(); ++i) {
    std::copy_n(&x[i * problem_.dimension], moved[i].type->freedom, moved[i].direction.begin());
    normalize(moved[i].direction);
  }
  return moved;
}

void SoftOrbits::expand(const Layout& x) {
  for (std::size_t i = 0, first = 0; i < orbits_.size(); first += orbits_[i++].type->size) {
    const OrbitType& type = *orbits_[i].type;
    const Span direction(force_.data(), type.freedom);
    std::copy_n(&x[i * problem_.dimension], direction.size(), direction.begin());
    normalize(direction);
    write_orbit(type, direction.data(), rows(count_), first);
    spend(type.maps.size());
  }
}

Code SoftOrbits::code_at(const Layout& x) {
  expand(x);
  Code code{problem_.dimension, {}};
  for (std::size_t j = 0; j < count_; ++j) {
    for (std::size_t k = 0; k < code.dimension; ++k)
      code.points.push_back(rows_[k * scratch_.size() + j]);
  }
  return code;
}

double SoftOrbits::pressure_for(double softness, double value) const {
  return virial_pressure(problem_, softness, value);
}

// An overlap is taken as 1 − distance² / 4, which needs no root.
Evaluator::Terms SoftOrbits::evaluate(const Layout& x, double pressure, Layout& gradient) {
  const std::size_t dimension = problem_.dimension;
  expand(x);
  const double radius = value(x) - 1;
  gradient.assign(x.size(), 0);
  double energy = 0;
  double push = 0;
  for (std::size_t i = 0, first = 0; i < orbits_.size(); first += orbits_[i++].type->size) {
    const OrbitType& type = *orbits_[i].type;
    const auto size = static_cast<double>(type.size);
    const OverlapSums sums =
        overlaps_of(rows(count_), first, square(radius) / 2, scratch_.data(), force_.data());
    energy += size * sums.energy / 2;
    push += size * 2 * (sums.overlap - sums.energy) / radius;
    if (type.freedom == 1) continue;
    const View own(&x[i * dimension], type.freedom);
    const Span slope(&gradient[i * dimension], type.freedom);
    for (std::size_t f = 0; f < type.freedom; ++f) {
      slope[f] = sum_of(dimension, [&](std::size_t k) { return force_[k] * *type.map(k, f); });
    }
    const double squared_norm = dot(own, own);
    add_scaled(slope, -dot(slope, own) / squared_norm, own);
    scale(slope, size * square(radius) / std::sqrt(squared_norm));
  }
  gradient.back() = (pressure - push) * std::copysign(radius_scale_, x.back());
  // The relaxer's own work on a small layout counts too.
  spend(orbits_.size() * (2 * count_ + 2 * dimension + 60) * (dimension + 2) + 2000);
  return {energy, 1 + radius};
}

}  // namespace ballpack
