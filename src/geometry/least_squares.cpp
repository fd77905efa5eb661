#include "geometry/least_squares.hpp"

#include <Eigen/Cholesky>
#include <algorithm>

namespace ballpack {
namespace {

constexpr double damping = 1e-10;

// Fixed sizes need no allocation, which is most of the cost of so small a system.
template <int Columns>
void solve_small(View matrix, View targets, Span solution) {
  using Vector = Eigen::Matrix<double, Columns, 1>;
  using Square = Eigen::Matrix<double, Columns, Columns>;
  Square normal = damping * Square::Identity();
  Vector right = Vector::Zero();
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const Eigen::Map<const Vector> row(&matrix[i * Columns]);
    normal += row * row.transpose();
    right += targets[i] * row;
  }
  Eigen::Map<Vector>(solution.data()) = normal.llt().solve(right);
}

// Solves (A Aᵀ + damping) y = b and returns Aᵀ y, or for a tall A the same with Aᵀ A.
void solve_any(View matrix, View targets, Span solution) {
  const std::size_t rows = targets.size();
  const std::size_t columns = solution.size();
  const auto row = [&](std::size_t i) { return matrix.subspan(i * columns, columns); };
  const bool tall = rows > columns;
  const std::size_t size = tall ? columns : rows;
  Eigen::MatrixXd gram = Eigen::MatrixXd::Zero(Eigen::Index(size), Eigen::Index(size));
  Eigen::VectorXd y = Eigen::VectorXd::Zero(Eigen::Index(size));
  const Span entries(gram.data(), size * size);
  const Span right(y.data(), size);
  for (std::size_t i = 0; i < rows; ++i) {
    if (tall) {
      for (std::size_t k = 0; k < size; ++k) {
        add_scaled(entries.subspan(k * size, size), row(i)[k], row(i));
      }
      add_scaled(right, targets[i], row(i));
    } else {
      for (std::size_t j = i; j < size; ++j) entries[i * size + j] = dot(row(i), row(j));
      right[i] = targets[i];
    }
  }
  for (std::size_t k = 0; k < size; ++k) entries[k * size + k] += damping;
  gram.ldlt().solveInPlace(y);
  std::fill(solution.begin(), solution.end(), 0);
  if (tall) return add_scaled(solution, 1, right);
  for (std::size_t i = 0; i < rows; ++i) add_scaled(solution, right[i], row(i));
}

}  // namespace

View LeastSquares::solve() {
  if (solution_.size() == 2) {
    solve_small<2>(matrix_, targets_, solution_);
  } else if (solution_.size() == 3) {
    solve_small<3>(matrix_, targets_, solution_);
  } else {
    solve_any(matrix_, targets_, solution_);
  }
  return solution_;
}

}  // namespace ballpack
