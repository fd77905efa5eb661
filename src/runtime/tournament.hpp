#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <vector>

namespace ballpack {

// Finds the least of some keys that change. They are the leaves of a binary tree, in which each
// node holds the lesser of its children. Unlike a heap's, the path of an update is known
// beforehand, so no load waits for a comparison.
class Tournament {
 public:
  struct Winner {
    double key = std::numeric_limits<double>::infinity();
    std::size_t leaf = 0;
  };

  // Its key is infinite until one is set.
  const Winner& winner() const { return nodes_[1]; }

  void set(std::size_t leaf, double key) {
    while (leaf >= nodes_.size() / 2) double_leaves();
    std::size_t node = nodes_.size() / 2 + leaf;
    for (nodes_[node] = {key, leaf}; node > 1; node /= 2) {
      const Winner rival = nodes_[node ^ 1];
      leaf += (rival.leaf - leaf) * static_cast<std::size_t>(rival.key < key);
      key = std::min(key, rival.key);
      nodes_[node / 2] = {key, leaf};
    }
  }

 private:
  // The tree becomes the left half of the new one.
  void double_leaves() {
    std::vector<Winner> nodes(2 * nodes_.size());
    nodes[1] = nodes_[1];
    for (std::size_t width = 1; width < nodes_.size(); width *= 2)
      std::copy_n(&nodes_[width], width, &nodes[2 * width]);
    nodes_.swap(nodes);
  }

  // The root is 1, and the children of i are 2i and 2i + 1.
  std::vector<Winner> nodes_ = std::vector<Winner>(2);
};

}  // namespace ballpack
