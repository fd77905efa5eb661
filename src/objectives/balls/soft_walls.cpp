#include "objectives/balls/soft_walls.hpp"

namespace ballpack {

SoftWalls::SoftWalls(const Problem& problem, const Parts& parts)
    : problem_(problem),
      parts_(parts),
      offsets_(problem.stride, infinity),
      rates_(problem.stride, 0) {}

WallTerms SoftWalls::press(View radii, double size, const Layout& x, const Layout& anchors,
                           Layout& gradient) {
  for (std::size_t slab = 0; slab < problem_.walls.slabs; ++slab) {
    const Face& face = problem_.walls.faces[2 * slab];
    offsets_[face.first_axis] = face.offset.at(size);
    rates_[face.first_axis] = face.offset.rate;
  }
  return parts_.sum(radii.size(), [&](std::size_t first, std::size_t last) {
    const std::size_t at = first * problem_.stride;
    return press_part(radii.subspan(first, last - first), size, &x[at], &anchors[at],
                      &gradient[at]);
  });
}

WallTerms SoftWalls::press_part(View radii, double size, const double* x, const double* anchors,
                                double* gradient) const {
  const Walls& walls = problem_.walls;
  WallTerms terms =
      wall_overlaps(problem_.stride, radii, walls.is_round() ? walls.round.at(size) : infinity, x,
                    anchors, gradient);
  if (walls.is_round()) return terms;
  if (walls.slabs > 0)
    terms += slab_overlaps(problem_.stride, radii, offsets_.data(), rates_.data(), x, gradient);
  if (!walls.is_box()) add_the_rest(radii, size, x, gradient, terms);
  return terms;
}

// Slanted faces, and a round wall over some of the axes.
void SoftWalls::add_the_rest(View radii, double size, const double* x, double* gradient,
                             WallTerms& terms) const {
  const Walls& walls = problem_.walls;
  const auto slanted = std::span(walls.faces).subspan(2 * walls.slabs);
  double nearest_face = infinity;
  for (const Face& face : slanted) nearest_face = std::min(nearest_face, face.offset.at(size));
  const double round = walls.round_axes > 0 ? walls.round.at(size) : infinity;
  const auto count = [&](double overlap, Offset offset) {
    terms.energy += square(overlap);
    terms.overlap += overlap * offset.rate;
  };
  for (std::size_t ball = 0; ball < radii.size(); ++ball) {
    const View center(x + ball * problem_.stride, problem_.dimension);
    const Span force(gradient + ball * problem_.stride, problem_.dimension);
    const View across = center.first(walls.round_axes);
    if (const double room = round - radii[ball]; dot(across, across) > room * std::abs(room)) {
      const double out = norm(across);
      count(out - room, walls.round);
      add_scaled(force.first(across.size()), 2 * (out - room) / std::max(out, 1e-30), across);
    }
    const double room = nearest_face - radii[ball];
    if (dot(center, center) <= room * std::abs(room)) continue;
    for (const Face& face : slanted) {
      const double overlap = face.along(center) + radii[ball] - face.offset.at(size);
      if (overlap <= 0) continue;
      count(overlap, face.offset);
      face.add_normal(2 * overlap, force);
    }
  }
}

}  // namespace ballpack
