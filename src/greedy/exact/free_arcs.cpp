#include "greedy/exact/free_arcs.hpp"

#include <algorithm>
#include <cmath>

namespace ballpack {
namespace {

// Orders directions as atan2 does, for the price of one division.
double pseudo_angle(double x, double y) {
  return 2 - std::copysign(1 + x / (std::abs(x) + std::abs(y)), y);
}

}  // namespace

void FreeArcs::cut(double a, double b, double c, int id) {
  const double length_squared = a * a + b * b;
  if (c * c >= length_squared) {
    if (c < 0) arcs_.clear();
    return;
  }
  const double s = std::sqrt(length_squared - c * c);
  const double inverse = 1 / length_squared;
  const auto end = [&](double x, double y) {
    return End{x * inverse, y * inverse, pseudo_angle(x, y), id};
  };
  const End from = end(a * c + b * s, b * c - a * s);
  const End to = end(a * c - b * s, b * c + a * s);
  if (from.angle <= to.angle) {
    remove(from, to);
  } else {
    remove(from, {1, 0, 5, -1});
    remove({1, 0, -1, -1}, to);
  }
}

void FreeArcs::remove(const End& from, const End& to) {
  for (std::size_t i = arcs_.size(); i-- > 0;) {
    Arc& arc = arcs_[i];
    if (arc.to.angle <= from.angle || to.angle <= arc.from.angle) continue;
    const bool head_stays = arc.from.angle <= from.angle;
    const bool tail_stays = to.angle <= arc.to.angle;
    if (head_stays && tail_stays) {
      const Arc tail{to, arc.to};
      arc.to = from;
      arcs_.push_back(tail);
    } else if (head_stays) {
      arc.to = from;
    } else if (tail_stays) {
      arc.from = to;
    } else {
      arc = arcs_.back();
      arcs_.pop_back();
    }
  }
}

bool FreeArcs::contains(double x, double y) const {
  const double angle = pseudo_angle(x, y);
  return std::any_of(arcs_.begin(), arcs_.end(), [=](const Arc& arc) {
    return arc.from.angle <= angle && angle <= arc.to.angle;
  });
}

}  // namespace ballpack
