#include "geometry/pair_tree.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/kernels.hpp"
#include "runtime/workers.hpp"

namespace ballpack {
namespace {

constexpr std::size_t least_coordinates_for_threads = 1 << 15;

// A thread lists the pairs of so many balls at once, unless they are too many to keep.
constexpr std::size_t balls_per_list = 512;
constexpr std::size_t most_pairs_per_list = 1 << 14;
constexpr std::size_t lists_per_thread = 8;

class PairTree {
 public:
  PairTree(const Balls& balls, Workers& workers, Budget& budget)
      : balls_(balls),
        budget_(budget),
        leaf_size_(BallBlocks::width * std::clamp<std::size_t>(balls.dimension, 2, 32)),
        order_(balls.size()),
        nodes_(1 + nodes_below(balls.size())) {
    std::iota(order_.begin(), order_.end(), 0);
    std::vector<Branch> level{{0, 1, 0, balls.size()}};
    while (workers.size() > 1 && level.size() < workers.size() * lists_per_thread &&
           level[0].size() > 4 * leaf_size_) {
      std::vector<Branch> next(2 * level.size());
      workers.for_each(level.size(), [&](std::size_t i, std::size_t /*worker*/) {
        std::tie(next[2 * i], next[2 * i + 1]) = split(level[i]);
      });
      level = std::move(next);
    }
    workers.for_each(level.size(), [&](std::size_t i, std::size_t /*worker*/) { build(level[i]); });
  }

  // The pairs of the ball at this place in the tree's order with those before it.
  template <class Visit>
  void visit_pairs_of(std::size_t place, const double& factor, BallList& near,
                      Visit&& visit) const {
    if (place % 16 == 0) budget_.poll();
    visit_earlier(nodes_[0], place, factor, near, visit);
  }

 private:
  struct Node {
    std::size_t first = 0;        // where its balls begin in `order_`
    std::size_t first_child = 0;  // 0 in a leaf
    Point low;
    Point high;
    double largest_radius = 0;
    BallBlocks centers;  // in a leaf
  };

  // A node that is still to be built, with its descendants.
  struct Branch {
    std::size_t node;
    std::size_t first_descendant;
    std::size_t first;
    std::size_t last;

    std::size_t size() const { return last - first; }
  };

  static std::size_t lower_half(std::size_t count) {
    return count / 2 / BallBlocks::width * BallBlocks::width;
  }

  std::size_t nodes_below(std::size_t count) const {
    if (count <= leaf_size_) return 0;
    return 2 + nodes_below(lower_half(count)) + nodes_below(count - lower_half(count));
  }

  Node enclosing(std::size_t first, std::size_t last) const {
    const std::size_t dimension = balls_.dimension;
    Node node{first,
              0,
              Point(dimension, infinity),
              Point(dimension, -infinity),
              0,
              BallBlocks(dimension)};
    for (std::size_t place = first; place < last; ++place) {
      const View center = balls_.center(order_[place]);
      for (std::size_t k = 0; k < dimension; ++k) {
        node.low[k] = std::min(node.low[k], center[k]);
        node.high[k] = std::max(node.high[k], center[k]);
      }
      node.largest_radius = std::max(node.largest_radius, balls_.radii[order_[place]]);
      if (last - first <= leaf_size_) node.centers.append(center, norm(center), 0);
    }
    return node;
  }

  std::pair<Branch, Branch> split(const Branch& branch) {
    budget_.poll();
    Node& node = nodes_[branch.node] = enclosing(branch.first, branch.last);
    Point extent(balls_.dimension);
    subtract(extent, node.high, node.low);
    const auto axis = std::max_element(extent.begin(), extent.end()) - extent.begin();
    const std::size_t middle = branch.first + lower_half(branch.size());
    // With the keys side by side, the selection does not wait for memory.
    std::vector<std::pair<double, BallId>> keys(branch.size());
    BallId* const order = &order_[branch.first];
    for (std::size_t i = 0; i < keys.size(); ++i)
      keys[i] = {balls_.center(order[i])[axis], order[i]};
    std::nth_element(keys.data(), keys.data() + (middle - branch.first), keys.data() + keys.size(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    for (std::size_t i = 0; i < keys.size(); ++i) order[i] = keys[i].second;
    const std::size_t child = node.first_child = branch.first_descendant;
    return {{child, child + 2, branch.first, middle},
            {child + 1, child + 2 + nodes_below(middle - branch.first), middle, branch.last}};
  }

  void build(const Branch& branch) {
    if (branch.size() <= leaf_size_) {
      nodes_[branch.node] = enclosing(branch.first, branch.last);
      return;
    }
    const auto [lower, upper] = split(branch);
    build(lower);
    build(upper);
  }

  template <class Visit>
  void visit_earlier(const Node& node, std::size_t place, const double& factor, BallList& near,
                     Visit& visit) const {
    if (node.first >= place) return;
    const BallId ball = order_[place];
    const View center = balls_.center(ball);
    const double range = factor * (balls_.radii[ball] + node.largest_radius) * (1 + 1e-12);
    const double outside = sum_of(center.size(), [&](std::size_t k) {
      return square(center[k] - std::min(std::max(center[k], node.low[k]), node.high[k]));
    });
    if (outside > square(range)) return;
    if (node.first_child != 0) {
      visit_earlier(nodes_[node.first_child + 1], place, factor, near, visit);
      visit_earlier(nodes_[node.first_child], place, factor, near, visit);
      return;
    }
    near.clear();
    scan_near_point(node.centers, center, range, near);
    for (const BallId lane : near) {
      if (node.first + lane >= place || factor == 0) return;
      const BallPair pair = pair_of(balls_, ball, order_[node.first + lane]);
      if (pair.apart <= factor * pair.contact) visit(pair);
    }
  }

  const Balls& balls_;
  Budget& budget_;
  std::size_t leaf_size_;
  BallList order_;
  std::vector<Node> nodes_;
};

// Threads list pairs ahead of the visitor, by a factor that it may since have lowered. It then sees
// just the pairs that it would have seen alone, in the same order.
class PairRelay {
 public:
  PairRelay(const PairTree& tree, const double& factor, const PairVisitor& visit)
      : tree_(tree), factor_(factor), visit_(visit) {}

  void visit_directly(std::size_t first, std::size_t last) {
    for (std::size_t place = first; place < last && factor_ > 0; ++place)
      tree_.visit_pairs_of(place, factor_, near_, visit_);
  }

  void run(std::size_t count, Workers& workers) {
    // The first pairs bring a factor that begins too large down.
    std::size_t next = std::min(count, balls_per_list);
    visit_directly(0, next);
    std::vector<List> ready;
    std::vector<List> coming;
    while (factor_ > 0 && (next < count || !ready.empty())) {
      const std::size_t left = (count - next + balls_per_list - 1) / balls_per_list;
      coming.resize(std::min(left, lists_per_thread * workers.size()));
      const double factor = factor_;
      workers.for_each(1 + coming.size(), [&](std::size_t item, std::size_t /*worker*/) {
        if (item == 0) return hand_over(ready);
        const std::size_t first = next + (item - 1) * balls_per_list;
        make_list(first, std::min(count, first + balls_per_list), factor, coming[item - 1]);
      });
      next = std::min(count, next + coming.size() * balls_per_list);
      ready.swap(coming);
    }
  }

 private:
  struct List {
    std::vector<BallPair> pairs;
    std::size_t first_unlisted = 0;
    std::size_t last = 0;
  };

  void make_list(std::size_t first, std::size_t last, double factor, List& list) const {
    // Neighbouring lists share a cache line, so this one is filled elsewhere.
    std::vector<BallPair> pairs = std::move(list.pairs);
    pairs.clear();
    BallList near;
    for (; first < last && pairs.size() < most_pairs_per_list; ++first)
      tree_.visit_pairs_of(first, factor, near,
                           [&](const BallPair& pair) { pairs.push_back(pair); });
    list = {std::move(pairs), first, last};
  }

  void hand_over(const std::vector<List>& lists) {
    for (const List& list : lists) {
      for (const BallPair& pair : list.pairs) {
        if (factor_ > 0 && pair.apart <= factor_ * pair.contact) visit_(pair);
      }
      visit_directly(list.first_unlisted, list.last);
    }
  }

  const PairTree& tree_;
  const double& factor_;
  const PairVisitor& visit_;
  BallList near_;
};

}  // namespace

void visit_by_tree(const Balls& balls, const double& factor, Budget& budget,
                   const PairVisitor& visit) {
  Workers workers(balls.centers.size() < least_coordinates_for_threads ? 1 : budget.threads());
  const PairTree tree(balls, workers, budget);
  PairRelay relay(tree, factor, visit);
  workers.size() == 1 ? relay.visit_directly(0, balls.size()) : relay.run(balls.size(), workers);
}

}  // namespace ballpack
