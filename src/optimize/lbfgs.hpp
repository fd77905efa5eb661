#pragma once

#include <array>

#include "optimize/problem.hpp"
#include "runtime/budget.hpp"
#include "runtime/parts.hpp"

namespace ballpack {

// The limited-memory BFGS estimate of the inverse Hessian (Nocedal, 1980).
//
// It only proposes directions, so single precision serves, and halves the work. Its vectors are in
// units of the first gradient's length, which keeps them within that precision's range.
class Lbfgs {
 public:
  struct Direction {
    double slope;  // step · gradient
    double length;
  };

  explicit Lbfgs(const Parts& parts = {}) { memory_.parts = parts; }

  // Forgets all curvature, and starts from this gradient.
  void restart(const Layout& gradient, Budget& budget);

  bool empty() const { return memory_.updates == 0; }
  double squared_gradient() const { return memory_.squared_gradient; }

  // Finds the next step: the estimate times the gradient.
  Direction solve();

  // to = from − share · step.
  void move(const Layout& from, double share, Layout& to);

  // Takes in the gradient at the end of such a move.
  void learn(double share, const Layout& gradient);

  // Plain data, for the loops that are compiled once per instruction set.
  struct Memory {
    static constexpr std::size_t depth = 5;

    struct alignas(64) Block {
      float lane[32];
    };

    float* vector(std::size_t index) {
      return reinterpret_cast<float*>(blocks.data()) + index * length;
    }
    float* gradient() { return vector(2 * depth); }
    float* step() { return vector(2 * depth + 1); }
    std::size_t slot(std::size_t age) const { return (newest + depth - age) % depth; }
    float* move(std::size_t age) { return vector(2 * slot(age)); }
    float* change(std::size_t age) { return vector(2 * slot(age) + 1); }  // of the gradient

    Parts parts;
    std::vector<Block> blocks;
    std::size_t length = 0;
    std::array<float, depth> inverse_curvatures{};
    std::size_t newest = 0;
    std::size_t updates = 0;
    float scale = 0;
    double unit = 1;
    double squared_gradient = 0;
  };

 private:
  Memory memory_;
};

}  // namespace ballpack
