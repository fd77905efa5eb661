#include <algorithm>
#include <numbers>

#include "construct/lattice.hpp"

#include "runtime/stepwise.hpp"

namespace ballpack {
namespace {

class Enumeration {
 public:
  Enumeration(const Lattice& lattice, std::size_t wanted, double radius, Budget& budget)
      : basis_(lattice.basis),
        wanted_(wanted),
        limit_(square(radius)),
        budget_(budget),
        partial_(basis_.size() + 1, Point(basis_.size())) {
    heap_.reserve(wanted + 1);
    points_.reserve((wanted + 1) * basis_.size());
  }

  void add_coset(View offset, View center) {
    subtract(partial_.back(), offset, center);
    descend(basis_.size(), 0);
  }

  bool complete() const { return heap_.size() == wanted_; }

  std::vector<double> take() {
    std::vector<double> sorted;
    grow_in_steps(sorted, heap_.size() * basis_.size(), budget_);
    while (!heap_.empty()) {
      if (heap_.size() % 4096 == 0) budget_.poll();
      const View farthest = point_in(pop_farthest());
      std::copy(farthest.begin(), farthest.end(), &sorted[heap_.size() * basis_.size()]);
    }
    return sorted;
  }

 private:
  struct Found {
    double squared_norm;
    std::size_t slot;
  };

  View point_in(std::size_t slot) const { return {&points_[slot * basis_.size()], basis_.size()}; }

  struct Nearer {
    const Enumeration& owner;

    bool operator()(const Found& a, const Found& b) const {
      if (a.squared_norm != b.squared_norm) return a.squared_norm < b.squared_norm;
      const View x = owner.point_in(a.slot);
      const View y = owner.point_in(b.slot);
      return std::lexicographical_compare(x.begin(), x.end(), y.begin(), y.end());
    }
  };

  // Gives its slot.
  std::size_t pop_farthest() {
    std::pop_heap(heap_.begin(), heap_.end(), Nearer{*this});
    const std::size_t slot = heap_.back().slot;
    heap_.pop_back();
    return slot;
  }

  // The coordinates from `level` on are fixed, and their squares sum to `used`.
  void descend(std::size_t level, double used) {
    if (++visits_ % 4096 == 0) budget_.poll();
    if (level == 0) return keep(used);
    const std::size_t k = level - 1;
    const Point& from = partial_[level];
    const double middle = std::round(-from[k] / basis_[k][k]);
    for (const double direction : {1.0, -1.0}) {
      for (double multiple = direction > 0 ? middle : middle - 1;; multiple += direction) {
        const double total = used + square(from[k] + multiple * basis_[k][k]);
        if (total >= limit_) break;
        partial_[k] = from;
        add_scaled({partial_[k].data(), level}, multiple, basis_[k]);
        descend(k, total);
      }
    }
  }

  void keep(double squared_norm) {
    points_.resize(std::max(points_.size(), (free_slot_ + 1) * basis_.size()));
    std::copy(partial_[0].begin(), partial_[0].end(), &points_[free_slot_ * basis_.size()]);
    heap_.push_back({squared_norm, free_slot_});
    std::push_heap(heap_.begin(), heap_.end(), Nearer{*this});
    free_slot_ = heap_.size() > wanted_ ? pop_farthest() : heap_.size();
    // Mere ties are cut off: a shell of the Leech lattice has 196,560.
    if (complete()) limit_ = heap_.front().squared_norm * (1 - 1e-12);
  }

  const std::vector<Point>& basis_;
  std::size_t wanted_;
  double limit_;
  Budget& budget_;
  std::vector<Point> partial_;
  std::vector<Found> heap_;  // farthest first
  std::vector<double> points_;
  std::size_t free_slot_ = 0;
  std::size_t visits_ = 0;
};

}  // namespace

std::vector<double> Lattice::nearest(View center, std::size_t count, Budget& budget) const {
  const auto d = static_cast<double>(dimension());
  // The radius of a ball with the volume of `count` cells.
  double volume = static_cast<double>(count) / static_cast<double>(cosets.size());
  for (std::size_t k = 0; k < dimension(); ++k) volume *= basis[k][k];
  double radius = std::pow(volume * std::tgamma(d / 2 + 1), 1 / d) / std::sqrt(std::numbers::pi);
  for (radius *= 1 + 0.2 / d;; radius *= 1 + 0.5 / d) {
    Enumeration enumeration(*this, count, radius, budget);
    for (const Point& coset : cosets) enumeration.add_coset(coset, center);
    if (enumeration.complete()) return enumeration.take();
  }
}

}  // namespace ballpack
