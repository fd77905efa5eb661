#include "objectives/balls/pair_list.hpp"

#include "geometry/ball_tree.hpp"
#include "geometry/kernels.hpp"

namespace ballpack {

void find_pairs(const Problem& problem, const Layout& x, double skin, Budget& budget,
                PairBatches& pairs) {
  const bool by_tree = problem.dimension <= BallTree::max_dimension && problem.count() > 1500;
  BallTree tree;
  BallBlocks blocks(problem.dimension);
  BallList near;
  const std::size_t batch_size = (std::size_t{1} << 20) / problem.stride;
  for (std::vector<Pair>& batch : pairs) batch.clear();
  if (pairs.empty()) pairs.emplace_back();
  std::size_t batch = 0;
  for (std::size_t ball = 0; ball < problem.count(); ++ball) {
    if (ball % 128 == 127) budget.poll();
    const View center = problem.center(x, ball);
    const double radius = problem.radii[ball];
    near.clear();
    if (by_tree) {
      tree.find_near(center, radius + skin, near);
      tree.append(center, radius);
    } else {
      scan_near_point(blocks, center, radius + skin, near);
      blocks.append(center, norm(center), radius);
    }
    if (ball < problem.pinned) continue;
    for (const BallId other : near) {
      if (pairs[batch].size() == batch_size) {
        budget.poll();
        if (++batch == pairs.size()) pairs.emplace_back().reserve(batch_size);
      }
      pairs[batch].push_back({static_cast<std::uint32_t>(ball * problem.stride),
                              static_cast<std::uint32_t>(other * problem.stride),
                              radius + problem.radii[other]});
    }
  }
}

}  // namespace ballpack
