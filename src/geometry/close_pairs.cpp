#include "geometry/close_pairs.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/exact.hpp"
#include "geometry/gram_scan.hpp"
#include "geometry/kernels.hpp"

namespace ballpack {
namespace {

BallPair pair_of(const Balls& balls, BallId a, BallId b) {
  return {std::min(a, b), std::max(a, b), distance(balls.center(a), balls.center(b)),
          balls.radii[a] + balls.radii[b]};
}

class PairTree {
 public:
  PairTree(const Balls& balls, Budget& budget)
      : balls_(balls),
        budget_(budget),
        leaf_size_(BallBlocks::width * std::clamp<std::size_t>(balls.dimension, 2, 32)),
        order_(balls.size()),
        nodes_(1) {
    std::iota(order_.begin(), order_.end(), 0);
    build(0, 0, balls.size());
  }

  void visit_pairs(const double& factor, const PairVisitor& visit) {
    for (std::size_t place = 0; place < order_.size() && factor > 0; ++place) {
      if (place % 16 == 0) budget_.poll();
      visit_earlier(nodes_[0], place, factor, visit);
    }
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

  void build(std::size_t at, std::size_t first, std::size_t last) {
    budget_.poll();
    nodes_[at] = enclosing(first, last);
    if (last - first <= leaf_size_) return;
    Point extent(balls_.dimension);
    subtract(extent, nodes_[at].high, nodes_[at].low);
    const auto axis = std::max_element(extent.begin(), extent.end()) - extent.begin();
    const std::size_t middle = first + (last - first) / 2 / BallBlocks::width * BallBlocks::width;
    BallId* const order = order_.data();
    std::nth_element(order + first, order + middle, order + last, [&](BallId a, BallId b) {
      return balls_.center(a)[axis] < balls_.center(b)[axis];
    });
    const std::size_t child = nodes_[at].first_child = nodes_.size();
    nodes_.resize(child + 2);
    build(child, first, middle);
    build(child + 1, middle, last);
  }

  void visit_earlier(const Node& node, std::size_t place, const double& factor,
                     const PairVisitor& visit) {
    if (node.first >= place) return;
    const BallId ball = order_[place];
    const View center = balls_.center(ball);
    const double range = factor * (balls_.radii[ball] + node.largest_radius) * (1 + 1e-12);
    const double outside = sum_of(center.size(), [&](std::size_t k) {
      return square(center[k] - std::min(std::max(center[k], node.low[k]), node.high[k]));
    });
    if (outside > square(range)) return;
    if (node.first_child != 0) {
      visit_earlier(nodes_[node.first_child + 1], place, factor, visit);
      visit_earlier(nodes_[node.first_child], place, factor, visit);
      return;
    }
    near_.clear();
    scan_near_point(node.centers, center, range, near_);
    for (const BallId lane : near_) {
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
  BallList near_;
};

constexpr std::size_t least_dimension_for_gram = 12;

// Beyond this many ranges from the origin, single precision would leave too many pairs in doubt.
constexpr double farthest_for_gram = 16;

// False, with nothing done, unless the balls are equal and close together in a high dimension.
bool visit_by_gram(const Balls& balls, const double& factor, Budget& budget,
                   const PairVisitor& visit) {
  if (balls.dimension < least_dimension_for_gram || balls.size() < 64) return false;
  double reach = 0;
  for (std::size_t ball = 0; ball < balls.size(); ++ball) {
    if (ball % 256 == 0) budget.poll();
    if (balls.radii[ball] != balls.radii[0]) return false;
    reach = std::max(reach, norm(balls.center(ball)));
  }
  const auto range = [&] { return 2 * factor * balls.radii[0]; };
  if (!(reach > 1e-120 && reach < farthest_for_gram * range())) return false;
  GramScan scan;
  scan.load(balls.centers.data(), balls.size(), balls.dimension, balls.dimension, reach, budget);
  scan.for_each_pair(range, budget, [&](BallId earlier, BallId later) {
    if (factor == 0) return;
    const BallPair pair = pair_of(balls, earlier, later);
    if (pair.apart <= factor * pair.contact) visit(pair);
  });
  return true;
}

}  // namespace

void for_each_close_pair(const Balls& balls, const double& factor, Budget& budget,
                         const PairVisitor& visit) {
  if (visit_by_gram(balls, factor, budget, visit)) return;
  PairTree(balls, budget).visit_pairs(factor, visit);
}

void for_each_pair_within(const Packing& packing, double range, Budget& budget,
                          const PairVisitor& visit) {
  const std::vector<double> halves(packing.size(), 0.5);
  for_each_close_pair({packing.dimension(), packing.centers(), halves}, range, budget, visit);
}

BallPair tightest_pair(const Balls& balls, Budget& budget) {
  BallPair tightest = pair_of(balls, 0, 1);
  double least = tightest.apart / tightest.contact;
  for_each_close_pair(balls, least, budget, [&](const BallPair& pair) {
    if (pair.apart / pair.contact >= least) return;
    tightest = pair;
    least = pair.apart / pair.contact;
  });
  return tightest;
}

BallPair closest_pair(std::size_t dimension, View centers, Budget& budget) {
  const std::vector<double> halves(centers.size() / dimension, 0.5);
  return tightest_pair({dimension, centers, halves}, budget);
}

double gap_of(const Balls& balls, const BallPair& pair) {
  return surface_gap(balls.center(pair.earlier), balls.radii[pair.earlier],
                     balls.center(pair.later), balls.radii[pair.later]);
}

}  // namespace ballpack
