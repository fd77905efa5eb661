#include "greedy/local/roller.hpp"

#include <array>
#include <numeric>

#include "greedy/local/contact_sphere.hpp"
#include "greedy/local/working_set.hpp"

namespace ballpack {
namespace {

// `Fixed` is as for ContactSphere.
template <std::size_t Fixed>
class Roller final : public LocalSolver {
 public:
  bool descend(const StepProblem& problem, Start& start) override;
  double accuracy(const StepProblem& /*problem*/) const override { return 0; }

 private:
  void begin(const StepProblem& problem, const Start& start);
  Motion roll(const StepProblem& problem, Span x);
  bool touch(const StepProblem& problem, BallId ball);
  std::optional<std::size_t> contact_to_release(const StepProblem& problem, View x);
  void release(const StepProblem& problem, View x, std::size_t contact);
  View base(const StepProblem& problem) const { return problem.packing.center(contacts_[0]); }

  BallList contacts_;
  ContactSphere<Fixed> sphere_;
  WorkingSet nearby_;
  RayCaster rays_;
  typename ContactSphere<Fixed>::Vector scratch_{};
};

template <std::size_t Fixed>
bool Roller<Fixed>::descend(const StepProblem& problem, Start& start) {
  begin(problem, start);
  for (std::size_t move = 1; move <= most_moves(start.center.size()); ++move) {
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
  if constexpr (Fixed == 0) scratch_.resize(dimension);
  if (WorkingSet::can_take_all(problem)) {
    nearby_.take_all(problem, contacts_);
  } else {
    nearby_.reset(problem.radius, dimension);
  }
  contacts_.assign(1, start.contact);
  nearby_.set_touching(start.contact, true);
  sphere_.reset(dimension);
  sphere_.locate(start.center, base(problem), problem.target);
}

template <std::size_t Fixed>
[[gnu::always_inline]] inline Motion Roller<Fixed>::roll(const StepProblem& problem, Span x) {
  if (sphere_.is_wedged(problem.radius)) return Motion::stuck;
  if (contacts_.size() == x.size()) return Motion::at_rest;
  const std::optional<Slope> slope = sphere_.slope(x, 1e-13 * problem.contact(contacts_[0]));
  if (!slope) return Motion::at_rest;

  double tau = slope->end_within(nearby_.room(problem, x, contacts_));
  const std::optional<BallId> hit = nearby_.first_hit(problem, slope->arc, tau, scratch_);
  sphere_.advance(x, slope->arc, tau);
  if (hit) return touch(problem, *hit) ? Motion::moved : Motion::stuck;
  return tau == slope->lowest ? Motion::at_rest : Motion::moved;
}

template <std::size_t Fixed>
[[gnu::always_inline]] inline bool Roller<Fixed>::touch(const StepProblem& problem, BallId ball) {
  subtract(scratch_, problem.packing.center(ball), base(problem));
  if (!sphere_.confine(scratch_)) return false;
  contacts_.push_back(ball);
  nearby_.set_touching(ball, true);
  return true;
}

// The one with the most negative multiplier. The base bears what the others leave of Λ.
template <std::size_t Fixed>
std::optional<std::size_t> Roller<Fixed>::contact_to_release(const StepProblem& problem, View x) {
  const Span others = Span(scratch_).first(contacts_.size() - 1);
  double least = sphere_.balance(x, base(problem), problem.target, others);
  least -= std::accumulate(others.begin(), others.end(), 0.0);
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
  nearby_.set_touching(contacts_[contact], false);
  contacts_.erase(contacts_.begin() + static_cast<std::ptrdiff_t>(contact));
  sphere_.loosen(contact, x, base(problem), problem.target);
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
