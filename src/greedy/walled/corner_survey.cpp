#include "greedy/walled/corner_survey.hpp"

#include "greedy/walled/tuning.hpp"

namespace ballpack {
namespace {

// A contact may pull by this share of the ball's weight. The tie-break can outweigh that little.
constexpr double forgiven_pull = 0x1p-22;

}  // namespace

const std::vector<CornerSurvey::Corner>& CornerSurvey::list(const WallProblem& problem, BallId ball,
                                                            const BallList& neighbors) {
  cuts_.list(problem, ball, neighbors);
  corners_.clear();
  if (problem.dimension() == 1) {
    for (const double side : {1.0, -1.0}) emit({side * cuts_.radius, 0, 0}, false);
  }
  if (problem.dimension() == 2) cut_with_each();
  if (problem.dimension() == 3) {
    cut_with_all_pairs(problem.budget);
    for (const Plane& ridge : std::span(cuts_.partners).subspan(cuts_.first_ridge)) {
      if (ridge.is_level) add_nearest_to_center(ridge, problem.walls);
    }
  }
  return corners_;
}

// As is_at_rest(), where both contacts must push. Nothing branches on a single corner, which would
// mispredict half the time.
void CornerSurvey::cut_with_each() {
  const double radius = cuts_.radius;
  const bool one_leads = cuts_.gauges.size() == 1;
  const Vector3 up = one_leads ? cuts_.gauges[0].summit : Vector3{};
  const double doubt = cuts_.doubt * radius;
  candidates_.resize(std::max(candidates_.size(), 2 * cuts_.partners.size()));
  std::size_t count = 0;
  for (const Plane& plane : cuts_.partners) {
    const double squared = (radius - plane.height) * (radius + plane.height);
    const double aside = std::sqrt(std::max(squared, 0.0));
    const double lean = plane.normal[0] * up[1] - plane.normal[1] * up[0];
    for (const double side : {1.0, -1.0}) {
      const double x = plane.normal[0] * plane.height - side * aside * plane.normal[1];
      const double y = plane.normal[1] * plane.height + side * aside * plane.normal[0];
      if (is_outranked(plane, {x, y, 0})) continue;
      const double on_other = side * (x * up[1] - y * up[0]);
      const double on_owner = side * lean - on_other * plane.inverse_distance;
      candidates_[count] = {x, y};
      count += static_cast<std::size_t>((squared >= 0) & (on_other >= -doubt * radius) &
                                        (on_owner >= -forgiven_pull * radius - 2 * doubt));
    }
  }
  for (const auto& [x, y] : std::span(candidates_).first(count)) {
    double depth = 0;
    for (const std::span<Plane> planes :
         {std::span(cuts_.partners).first(cuts_.first_ridge), std::span(cuts_.later)}) {
      for (const Plane& plane : planes)
        depth = std::max(depth, plane.normal[0] * x + plane.normal[1] * y - plane.blocks_above);
    }
    if (depth == 0) corners_.push_back({plus(cuts_.center, 1, {x, y, 0}), false});
  }
}

void CornerSurvey::cut_with_all_pairs(Budget& budget) {
  const double inverse = 1 / cuts_.radius;
  filter_.clear();
  for (const Plane& plane : cuts_.partners) {
    filter_.add_rim(plane.normal, plane.height * inverse);
    if (plane.blocks_above < infinity)
      filter_.add_blocker(plane.normal, plane.blocks_above * inverse);
  }
  for (const Plane& plane : cuts_.later)
    filter_.add_blocker(plane.normal, plane.blocks_above * inverse);
  Vector3 downhill{};
  if (cuts_.gauges.size() == 1 && !cuts_.gauges[0].rough)
    downhill = scaled(cuts_.gauges[0].summit, -inverse);
  for (const auto& [i, j] : filter_.pairs(downhill, budget)) {
    const Plane& one = cuts_.partners[i];
    const Plane& other = cuts_.partners[j];
    one.rank < other.rank ? cut_with_two(one, other) : cut_with_two(other, one);
  }
}

void CornerSurvey::cut_with_two(const Plane& a, const Plane& b) {
  const double radius = cuts_.radius;
  const double cosine = dot3(a.normal, b.normal);
  const double squared_sine = (1 - cosine) * (1 + cosine);
  const double beyond = b.height - cosine * a.height;
  const double spare = (radius - a.height) * (radius + a.height) * squared_sine - square(beyond);
  if (spare < 0 || squared_sine < 1e-12) return;
  const double inverse = 1 / squared_sine;
  const Vector3 foot =
      plus(scaled(a.normal, a.height), beyond * inverse, plus(b.normal, -cosine, a.normal));
  const Vector3 along = scaled(cross(a.normal, b.normal), std::sqrt(spare) * inverse);
  for (const double side : {1.0, -1.0}) {
    const Vector3 v = plus(foot, side, along);
    if (!is_outranked(a, v) && !is_outranked(b, v) && is_at_rest(v, a, b))
      emit(v, a.rough || b.rough);
  }
}

// On a level ridge only the tie-break chooses a point.
void CornerSurvey::add_nearest_to_center(const Plane& ridge, const Walls& walls) {
  const double radius = cuts_.radius;
  Vector3 inward = difference(walls.center, cuts_.center);
  inward = plus(inward, -dot3(inward, ridge.normal), ridge.normal);
  if (dot3(inward, inward) < square(0x1p-20 * radius))
    inward =
        cross(ridge.normal, std::abs(ridge.normal[2]) < 0.5 ? Vector3{0, 0, 1} : Vector3{0, 1, 0});
  normalize(inward);
  const double aside = std::sqrt((radius - ridge.height) * (radius + ridge.height));
  emit(plus(scaled(ridge.normal, ridge.height), aside, inward), ridge.rough);
}

// Whether the plane is a ridge of two walls, but a third needs more at this point. Among
// many walls it is cheaper to list that point in vain.
bool CornerSurvey::is_outranked(const Plane& plane, const Vector3& v) const {
  if (plane.ridge_of == nullptr || cuts_.gauges.size() > wall_tuning::most_gauges_in_all_pairs)
    return false;
  const double own = plane.ridge_of->at(v) * (1 + 0x1p-30);
  return std::any_of(cuts_.gauges.begin(), cuts_.gauges.end(),
                     [&](const Gauge& gauge) { return gauge.at(v) > own; });
}

// Null on a ridge, or within rounding of one.
const CornerSurvey::Gauge* CornerSurvey::leader_at(const Vector3& v) const {
  const std::vector<Gauge>& gauges = cuts_.gauges;
  if (gauges.size() == 1) return gauges.data();
  const Gauge* leader = nullptr;
  double most = -infinity;
  double second = -infinity;
  for (const Gauge& gauge : gauges) {
    const double need = gauge.at(v);
    second = std::max(second, std::min(most, need));
    if (need > most) leader = &gauge;
    most = std::max(most, need);
  }
  return second < most * (1 - 0x1p-20) ? leader : nullptr;
}

// Whether each of the three contacts pushes the ball up the leading wall's slope (Karush, Kuhn and
// Tucker); the pushes follow by Cramer's rule. On a ridge every corner passes.
bool CornerSurvey::is_at_rest(const Vector3& v, const Plane& a, const Plane& b) const {
  const Gauge* leader = leader_at(v);
  if (leader == nullptr) return true;
  const Vector3 up_slope =
      leader->rough ? Vector3{cuts_.center[0] + v[0], cuts_.center[1] + v[1], 0} : leader->slope;
  const Vector3 normal = cross(a.normal, b.normal);
  const Vector3 up = scaled(up_slope, std::copysign(1.0, dot3(v, normal)));
  const double on_a = dot3(v, cross(b.normal, up));
  const double on_b = dot3(v, cross(up, a.normal));
  const double on_owner = dot3(up, normal) - on_a * a.inverse_distance - on_b * b.inverse_distance;
  return std::min(std::min(on_a, on_b), on_owner * cuts_.radius) >=
         -forgiven_pull * cuts_.radius * taxi_length(up);
}

void CornerSurvey::emit(const Vector3& v, bool rough) {
  const auto blocks = [&](const Plane& plane) {
    return dot3(plane.normal, v) > plane.blocks_above;
  };
  if (std::any_of(cuts_.partners.begin(), cuts_.partners.end(), blocks) ||
      std::any_of(cuts_.later.begin(), cuts_.later.end(), blocks))
    return;
  corners_.push_back({plus(cuts_.center, 1, v), rough});
}

}  // namespace ballpack
