#include "greedy/walled/wall_planes.hpp"

namespace ballpack {

void WallPlanes::reset(const WallProblem& problem, View x) {
  walls_ = &problem.walls;
  faces_ = problem.walls.faces;
  reach_ = problem.reach();
  double most = -infinity;
  walls_->for_faces_near(x, reach_, 0, [&](std::size_t index) {
    const Face& face = faces_[index];
    const double need =
        face.offset.moves() ? face.offset.size_for(face.along(x) + reach_) : -infinity;
    if (need > most) leader_ = index;
    most = std::max(most, need);
  });
  left_out_.assign(faces_.size(), 0);
  left_out_[leader_] = 1;
}

void WallPlanes::hand_lead_to(std::size_t face) {
  left_out_[leader_] = 0;
  leader_ = face;
}

double WallPlanes::relative_rate(std::size_t face) const {
  return faces_[face].offset.rate / faces_[leader_].offset.rate;
}

void WallPlanes::leading_normal(double length, Span out) const {
  std::fill(out.begin(), out.end(), 0);
  faces_[leader_].add_normal(length, out);
}

void WallPlanes::normal(std::size_t face, double length, Span out) const {
  leading_normal(-length * relative_rate(face), out);
  faces_[face].add_normal(length, out);
}

// On an arc, the room that is left before a plane has the same form as that before a ball.
std::optional<std::size_t> WallPlanes::first_hit(const Arc& arc, double& end) const {
  const Face& leader = faces_[leader_];
  const double inverse = 1 / leader.offset.rate;
  const double size = (leader.along(arc.start) + reach_ - leader.offset.fixed) * inverse;
  std::optional<std::size_t> hit;
  const double chord = 2 * arc.radius * end;
  walls_->for_faces_near(arc.start, reach_, chord, [&](std::size_t index) {
    const Face& face = faces_[index];
    const double share = face.offset.rate * inverse;
    const double room = face.offset.at(size) - reach_ - face.along(arc.start);
    if (room > chord * (1 + share) || left_out_[index] != 0) return;
    const double closing = face.along(arc.tangent) - share * leader.along(arc.tangent);
    const double bend = face.along(arc.outward) - share * leader.along(arc.outward);
    if (std::abs(closing) + std::abs(bend) < 1e-9) return;  // The arc runs beside the plane.
    const double entry = first_root(room / (2 * arc.radius), closing, bend);
    if (entry >= end) return;
    end = entry;
    hit = index;
  });
  return hit;
}

}  // namespace ballpack
