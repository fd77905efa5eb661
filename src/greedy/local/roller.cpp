#include "greedy/local/roller.hpp"

#include <array>
#include <numeric>

#include "greedy/local/contact_basis.hpp"
#include "greedy/local/working_set.hpp"

namespace ballpack {
namespace {

// `Fixed` is the dimension, or 0 for any. Loops over a few coordinates are much faster when their
// length is known.
template <std::size_t Fixed>
class Roller final : public LocalSolver {
 public:
  bool descend(const StepProblem& problem, Start& start) override;
  double accuracy(const StepProblem& /*problem*/) const override { return 0; }

 private:
  using Vector = std::conditional_t<Fixed != 0, std::array<double, Fixed>, Point>;
  enum class Motion { moved, at_rest, stuck };

  void begin(const StepProblem& problem, const Start& start);
  Motion roll(const StepProblem& problem, Span x);
  bool touch(const StepProblem& problem, BallId ball);
  std::optional<std::size_t> contact_to_release(const StepProblem& problem, View x);
  void release(const StepProblem& problem, View x, std::size_t contact);

  BallList contacts_;
  ContactBasis<Fixed> basis_;
  WorkingSet nearby_;
  RayCaster rays_;
  Vector spoke_{};  // from the sphere's middle to the ball
  Vector pull_{};   // from the sphere's middle to the target, within the sphere's space
  Vector outward_{};
  Vector tangent_{};
  Vector scratch_{};
  Vector multipliers_{};
};

template <std::size_t Fixed>
bool Roller<Fixed>::descend(const StepProblem& problem, Start& start) {
  begin(problem, start);
  // Degenerate corners can cycle, and the position is feasible wherever that ends.
  const std::size_t most_moves = 200 + 20 * start.center.size();
  for (std::size_t move = 1; move <= most_moves; ++move) {
    if (move * start.center.size() % 512 < start.center.size()) problem.budget.poll();
    const Motion motion = roll(problem, start.center);
    if (motion == Motion::moved) continue;
    if (motion == Motion::stuck) break;
    const std::optional<std::size_t> contact = contact_to_release(problem, start.center);
    if (!contact) break;
    if (contacts_.size() > 1) {
      release(problem, start.center, *contact);
      continue;
    }
    // Free of all contacts, the ball falls straight toward the origin.
    const double before = normalize(start.center);
    if (rays_.cast(problem, start) >= before) break;
    begin(problem, start);
  }
  return true;
}

template <std::size_t Fixed>
void Roller<Fixed>::begin(const StepProblem& problem, const Start& start) {
  const std::size_t dimension = start.center.size();
  if constexpr (Fixed == 0) {
    for (Point* vector : {&spoke_, &pull_, &outward_, &tangent_, &scratch_, &multipliers_})
      vector->resize(dimension);
  }
  contacts_.assign(1, start.contact);
  basis_.reset(dimension);
  nearby_.reset(problem);
  subtract(spoke_, start.center, problem.packing.center(start.contact));
  subtract(pull_, problem.target, problem.packing.center(start.contact));
}

template <std::size_t Fixed>
typename Roller<Fixed>::Motion Roller<Fixed>::roll(const StepProblem& problem, Span x) {
  const double squared_radius = dot(spoke_, spoke_);
  // The contacts lie in a plane through the ball: it is wedged, and no direction is reliable.
  if (squared_radius < square(1e-7 * problem.radius)) return Motion::stuck;
  if (contacts_.size() == x.size()) return Motion::at_rest;
  const double radius = std::sqrt(squared_radius);

  const double pull_outward = dot(pull_, spoke_) / radius;
  outward_ = spoke_;
  scale(outward_, 1 / radius);
  tangent_ = pull_;
  add_scaled(tangent_, -dot(pull_, spoke_) / squared_radius, spoke_);
  // The tie-break's pull is so weak that rounding left in it would break contacts.
  basis_.project(tangent_);
  add_scaled(tangent_, -dot(tangent_, outward_), outward_);
  const double pull_along = normalize(tangent_);
  const double pull = std::sqrt(square(pull_outward) + square(pull_along));
  if (pull_along < 1e-13 * problem.contact(contacts_[0]) + 1e-10 * pull) return Motion::at_rest;

  // τ = tan(θ / 2) at the lowest point, unless the chord 2ρ sin(θ / 2) leaves the working set.
  const double lowest =
      pull_outward > 0 ? pull_along / (pull + pull_outward) : (pull - pull_outward) / pull_along;
  const double sine = nearby_.room(problem, x, contacts_) / (2 * radius);
  const double farthest = sine < 1 ? sine / std::sqrt(1 - square(sine)) : 1e3;
  double tau = std::min(lowest, farthest);

  const Arc arc{x, outward_, tangent_, radius};
  const std::optional<BallId> hit = nearby_.first_hit(arc, tau);
  if (hit) {
    subtract(scratch_, problem.packing.center(*hit), x);
    tau = std::min(tau, arc_entry(arc, scratch_, problem.aim(*hit)));
  }

  const double along = 2 * radius * tau / (1 + square(tau));
  for (std::size_t k = 0; k < spoke_.size(); ++k) {
    const double move = along * (tangent_[k] - tau * outward_[k]);
    x[k] += move;
    spoke_[k] += move;
  }
  if (hit) return touch(problem, *hit) ? Motion::moved : Motion::stuck;
  return tau == lowest ? Motion::at_rest : Motion::moved;
}

template <std::size_t Fixed>
bool Roller<Fixed>::touch(const StepProblem& problem, BallId ball) {
  subtract(scratch_, problem.packing.center(ball), problem.packing.center(contacts_[0]));
  if (!basis_.add(scratch_)) return false;
  contacts_.push_back(ball);
  nearby_.set_touching(problem, ball, true);
  const View lost = basis_.direction(basis_.rank() - 1);
  add_scaled(spoke_, -dot(spoke_, lost), lost);
  add_scaled(pull_, -dot(pull_, lost), lost);
  return true;
}

// With Λ = Σ λᵢ, the part of the balance along the spoke gives Λ = 1 − pull · spoke / ρ², and the
// rest is Σ λᵢ (cᵢ − c₀) = (Λ − 1)(x − c₀) + (target − c₀).
template <std::size_t Fixed>
std::optional<std::size_t> Roller<Fixed>::contact_to_release(const StepProblem& problem, View x) {
  const View base = problem.packing.center(contacts_[0]);
  const double excess = -dot(pull_, spoke_) / dot(spoke_, spoke_);
  for (std::size_t k = 0; k < spoke_.size(); ++k) {
    scratch_[k] = excess * (x[k] - base[k]) + (problem.target[k] - base[k]);
  }
  const Span others = Span(multipliers_).first(basis_.rank());
  basis_.decompose(scratch_, others);
  double least = 1 + excess - std::accumulate(others.begin(), others.end(), 0.0);
  std::size_t contact = 0;
  for (std::size_t i = 0; i < others.size(); ++i) {
    contact = others[i] < least ? i + 1 : contact;
    least = std::min(least, others[i]);
  }
  if (least > -1e-12) return std::nullopt;
  return contact;
}

template <std::size_t Fixed>
void Roller<Fixed>::release(const StepProblem& problem, View x, std::size_t contact) {
  nearby_.set_touching(problem, contacts_[contact], false);
  contacts_.erase(contacts_.begin() + static_cast<std::ptrdiff_t>(contact));
  basis_.remove(contact);
  const View gained = basis_.direction(basis_.rank());
  const View base = problem.packing.center(contacts_[0]);
  subtract(scratch_, x, base);
  add_scaled(spoke_, dot(scratch_, gained), gained);
  subtract(scratch_, problem.target, base);
  add_scaled(pull_, dot(scratch_, gained), gained);
}

template <std::size_t Fixed>
std::unique_ptr<LocalSolver> make_roller() {
  return std::make_unique<Roller<Fixed>>();
}

}  // namespace

LocalSolverFactory roller_for(std::size_t dimension) {
  constexpr std::size_t first = BallTree::max_dimension + 1;
  constexpr std::array fixed{make_roller<first>, make_roller<first + 1>, make_roller<first + 2>,
                             make_roller<first + 3>, make_roller<first + 4>};
  return dimension >= first && dimension - first < fixed.size() ? fixed[dimension - first]
                                                                : make_roller<0>;
}

}  // namespace ballpack
