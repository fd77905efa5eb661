#include "objectives/sphere/dense_descent.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

#include "objectives/sphere/tuning.hpp"

namespace ballpack {
namespace {

// One task's rows, and the columns of one tile of weights.
constexpr std::size_t task_rows = 4 * row_group;
constexpr std::size_t tile_columns = 256;

// Plane k turns by k / m of a circle. All m turns should be about equally frequent.
std::size_t order_for(const Problem& problem) {
  const std::size_t planes = problem.dimension / 2;
  const std::size_t highest =
      std::min(problem.count() / code_tuning::least_free_points, planes / 2);
  std::size_t best = 1;
  for (std::size_t order = 2; order <= highest; ++order) {
    if (16 * std::min(planes % order, order - planes % order) <= planes) best = order;
  }
  return best;
}

float dot_floats(const float* a, const float* b, std::size_t count) {
  return static_cast<float>(sum_of(count, [&](std::size_t k) { return a[k] * b[k]; }));
}

void normalize_floats(float* values, std::size_t count) {
  const float factor = 1 / std::sqrt(dot_floats(values, values, count));
  for (std::size_t k = 0; k < count; ++k) values[k] *= factor;
}

}  // namespace

DenseDescent::DenseDescent(const Problem& problem, Scalars scalars, std::size_t order,
                           Budget& budget)
    : problem_(problem),
      scalars_(scalars),
      free_((problem.count() + order - 1) / order),
      total_(free_ * order),
      stride_(Panels::padded(problem.dimension)),
      largest_cosines_(free_) {
  for (std::size_t power = 0; power < order; ++power) {
    budget.poll();
    for (std::size_t k = 0; k < stride_; k += 2) {
      // An odd last axis stays.
      const std::size_t turn = k + 1 < problem.dimension ? k / 2 * power % order : 0;
      const double angle =
          2 * std::numbers::pi * static_cast<double>(turn) / static_cast<double>(order);
      turns_.push_back(static_cast<float>(std::cos(angle)));
      turns_.push_back(static_cast<float>(std::sin(angle)));
    }
  }
  grow_in_steps(points_, padded_rows(free_) * stride_, budget);
  grow_in_steps(velocities_, points_.size(), budget);
  columns_.reshape(stride_, total_, budget);
  rows_.reshape(Panels::padded(total_), stride_, budget);
}

DenseDescent::DenseDescent(const Problem& problem, Scalars scalars, Random& random, Budget& budget)
    : DenseDescent(problem, scalars, order_for(problem), budget) {
  Point direction(problem.dimension);
  for (std::size_t point = 0; point < free_; ++point) {
    if (point % 16 == 0) budget.poll();
    random.direction(direction);
    std::copy(direction.begin(), direction.end(), &points_[point * stride_]);
  }
  level_ =
      static_cast<float>(std::sqrt(2 * std::log(total_) / static_cast<double>(problem.dimension)));
}

DenseDescent::DenseDescent(const Problem& problem, Scalars scalars, const Layout& x, double cosine,
                           Budget& budget)
    : DenseDescent(problem, scalars, 1, budget) {
  for (std::size_t point = 0; point < free_; ++point) {
    if (point % 256 == 0) budget.poll();
    std::copy_n(problem.center(x, point).begin(), problem.dimension, &points_[point * stride_]);
    normalize_floats(&points_[point * stride_], stride_);
  }
  level_ = static_cast<float>(cosine);
}

void DenseDescent::write_point(std::size_t point, float* out) const {
  const float* const from = &points_[point % free_ * stride_];
  const float* const turn = &turns_[point / free_ * stride_];
  for (std::size_t k = 0; k < stride_; k += 2) {
    out[k] = turn[k] * from[k] - turn[k + 1] * from[k + 1];
    out[k + 1] = turn[k + 1] * from[k] + turn[k] * from[k + 1];
  }
}

// A panel at a time, so that each line of it is written at once.
void DenseDescent::pack(std::size_t first, std::size_t last, Scratch& scratch) {
  constexpr std::size_t width = Panels::width;
  float* const block = scratch.forces.data();
  for (; first < last; first += width) {
    const std::size_t count = std::min(width, last - first);
    for (std::size_t i = 0; i < count; ++i) write_point(first + i, block + i * stride_);
    std::fill(block + count * stride_, block + width * stride_, 0.0F);
    for (std::size_t k = 0; k < stride_; k += width) {
      float* const by_rows = &rows_.at(first, k);
      float* const by_columns = &columns_.at(k, first);
      for (std::size_t i = 0; i < width; ++i)
        std::copy_n(block + i * stride_ + k, width, by_rows + i * width);
      for (std::size_t j = 0; j < width; ++j) {
        for (std::size_t i = 0; i < width; ++i) by_columns[j * width + i] = by_rows[i * width + j];
      }
    }
  }
}

// A complex line takes two rows, for the real and the imaginary parts of its products.
void DenseDescent::gather_forces(std::size_t first, std::size_t count, float sharpness,
                                 WeightSums* sums, Scratch& scratch, Budget& budget) const {
  const std::size_t parts = coordinates_per_scalar(scalars_);
  const std::size_t rows = padded_rows(parts * count);
  const float* left = &points_[first * stride_];
  for (std::size_t at = 0; parts == 2 && at < count * stride_; ++at) {
    float* const pair = &scratch.turned[at / stride_ * 2 * stride_];
    pair[at % stride_] = left[at];
    pair[stride_ + (at % stride_ ^ 1)] = at % 2 == 0 ? left[at] : -left[at];
  }
  if (parts == 2) left = scratch.turned.data();
  const float idle = scalars_ == Scalars::none ? -1 : 0;
  for (std::size_t column = 0; column < total_; column += tile_columns) {
    if (column % (16 * tile_columns) == 0) budget.poll();
    const std::size_t real = std::min(tile_columns, total_ - column);
    const std::size_t columns = Panels::padded(real);
    multiply({left, stride_, rows, columns_, 0, problem_.dimension, column, columns,
              scratch.weights.data(), tile_columns, false});
    for (std::size_t row = 0; row < count; ++row) {
      float* const cosines = &scratch.weights[parts * row * tile_columns];
      std::fill(cosines + real, cosines + columns, idle);
      if (first + row - column < real) cosines[first + row - column] = idle;
      if (scalars_ == Scalars::none) {
        weigh_cosines(cosines, columns, sharpness, level_, sums[row]);
      } else {
        weigh_line_cosines(cosines, parts == 2 ? cosines + tile_columns : nullptr, columns,
                           sharpness, level_, sums[row]);
      }
    }
    multiply({scratch.weights.data(), tile_columns, rows, rows_, column, real, 0, stride_,
              scratch.forces.data(), stride_, column > 0});
  }
  for (std::size_t at = 0; parts == 2 && at < count * stride_; at += 2) {
    const float* const pair = &scratch.forces[at + at / stride_ * stride_];
    scratch.forces[at] = pair[0] + pair[stride_ + 1];
    scratch.forces[at + 1] = pair[1] - pair[stride_];
  }
}

void DenseDescent::move_rows(std::size_t first, float sharpness, float momentum, Scratch& scratch,
                             Budget& budget) {
  const std::size_t count = std::min(task_rows, free_ - first);
  WeightSums sums[task_rows];
  gather_forces(first, count, sharpness, sums, scratch, budget);
  const auto root = static_cast<float>(std::sqrt(problem_.dimension));
  for (std::size_t row = 0; row < count; ++row) {
    float* const point = &points_[(first + row) * stride_];
    float* const velocity = &velocities_[(first + row) * stride_];
    float* const force = &scratch.forces[row * stride_];
    const float radial = dot_floats(force, point, stride_);
    const float per_weight = 1 / sums[row].weight;
    for (std::size_t k = 0; k < stride_; ++k)
      force[k] = (force[k] - radial * point[k]) * per_weight;
    const float size = std::max(std::sqrt(dot_floats(force, force, stride_)),
                                static_cast<float>(code_tuning::balanced_force) / root);
    const float step =
        static_cast<float>(code_tuning::step_times_sharpness) * root / (sharpness * size);
    for (std::size_t k = 0; k < stride_; ++k)
      point[k] += velocity[k] = momentum * velocity[k] - step * force[k];
    normalize_floats(point, stride_);
    largest_cosines_[first + row] = sums[row].largest_cosine;
  }
}

void DenseDescent::descend(std::size_t steps, Range sharpness, Workers& workers, Budget& budget) {
  std::vector<Scratch> scratches(workers.size());
  const auto scratch_of = [&](std::size_t worker) -> Scratch& {
    const std::size_t rows = task_rows * coordinates_per_scalar(scalars_);
    scratches[worker].weights.resize(rows * tile_columns);
    scratches[worker].forces.resize(rows * stride_);
    if (scalars_ == Scalars::complex) scratches[worker].turned.resize(rows * stride_);
    return scratches[worker];
  };
  const double unit = std::sqrt(problem_.dimension);
  const auto momentum = static_cast<float>(code_tuning::momentum(steps));
  std::fill(velocities_.begin(), velocities_.end(), 0.0F);
  for (std::size_t step = 0; step < steps; ++step) {
    const double done = static_cast<double>(step + 1) / static_cast<double>(steps);
    const auto now =
        static_cast<float>(unit * sharpness.low * std::pow(sharpness.high / sharpness.low, done));
    workers.for_each((total_ + tile_columns - 1) / tile_columns, [&](std::size_t tile,
                                                                     std::size_t worker) {
      budget.poll();
      pack(tile * tile_columns, std::min((tile + 1) * tile_columns, total_), scratch_of(worker));
    });
    workers.for_each((free_ + task_rows - 1) / task_rows,
                     [&](std::size_t task, std::size_t worker) {
                       move_rows(task * task_rows, now, momentum, scratch_of(worker), budget);
                     });
    level_ =
        static_cast<float>(std::accumulate(largest_cosines_.begin(), largest_cosines_.end(), 0.0) /
                           static_cast<double>(free_));
  }
}

std::size_t DenseDescent::melt_and_cool(const Lead& lead) {
  using namespace code_tuning;
  const double steps =
      first_dense_steps * std::pow(dense_growth, std::min<std::size_t>(lead.round - 1, 20));
  descend(static_cast<std::size_t>(steps),
          {first_sharpness, std::min(last_sharpness_per_step * steps, most_sharpness)},
          lead.workers, lead.budget);
  return static_cast<std::size_t>(steps) / dense_steps_per_hop;
}

Layout DenseDescent::layout(Budget& budget) const {
  Layout x;
  grow_in_steps(x, problem_.variables(), budget);
  std::vector<float> point(stride_);
  for (std::size_t ball = 0; ball < problem_.count(); ++ball) {
    if (ball % 256 == 0) budget.poll();
    write_point(ball, point.data());
    std::copy_n(point.begin(), problem_.dimension, problem_.center(x, ball).begin());
  }
  return x;
}

}  // namespace ballpack
