#include "objectives/information/shape_starts.hpp"

#include <bit>
#include <numbers>

#include "codebook/standards.hpp"
#include "objectives/information/tuning.hpp"

namespace ballpack {
namespace {

// The length of a Gaussian vector below which this share of them lie, by Wilson and Hilferty's
// approximation. Good shapes lack the far tail.
double radius_at(double share, std::size_t axes) {
  if (axes == 1) return 1.7 * share * (0.85 + 0.15 * share);
  const double p = 0.9 * share;
  const double normal = 4.91 * (std::pow(p, 0.14) - std::pow(1 - p, 0.14));
  const double spread = 2 / (9 * static_cast<double>(axes));
  return std::sqrt(static_cast<double>(axes) *
                   std::pow(std::max(1 - spread + normal * std::sqrt(spread), 0.05), 3));
}

// Shares a length between the two halves of the axes by an angle, and so on down. There is one
// share in (0, 1) less than there are axes.
void split_length(double length, View shares, Span point) {
  if (point.size() == 1) {
    point[0] = length;
    return;
  }
  const std::size_t half = point.size() / 2;
  const auto size = static_cast<double>(point.size());
  const double angle = std::acos(std::sqrt(static_cast<double>(half) / size)) +
                       (shares[0] - 0.5) * std::numbers::pi / std::sqrt(2 * size);
  split_length(length * std::cos(angle), shares.subspan(1, half - 1), point.first(half));
  split_length(length * std::sin(angle), shares.subspan(half), point.subspan(half));
}

// From the unit cube to the positive orthant, in polar coordinates for each group of axes.
void place_in_orthant(View shares, std::size_t axes_per_group, Span point) {
  for (std::size_t first = 0; first < shares.size(); first += axes_per_group) {
    const std::size_t axes = std::min(axes_per_group, shares.size() - first);
    split_length(radius_at(shares[first], axes), shares.subspan(first + 1, axes - 1),
                 point.subspan(first, axes));
  }
}

void add_jitter(Shape& shape, Random& random) {
  const double spacing =
      std::pow(static_cast<double>(shape.size()), -1 / static_cast<double>(shape.dimension));
  for (double& coordinate : shape.points)
    coordinate += shape_tuning::jitter * spacing * random.normal();
  shape.reflect();
}

}  // namespace

// One bit per axis is its sign. Axes beyond the number of bits start empty.
Shape gray_shape(std::size_t dimension, std::size_t count, std::size_t axes_per_group,
                 Random& random) {
  const auto bits = static_cast<std::size_t>(std::countr_zero(count));
  const std::size_t axes = std::min(dimension, bits);
  std::vector<std::size_t> widths(axes, 0);
  const std::size_t turn = random.below(axes);
  for (std::size_t bit = axes; bit < bits; ++bit) ++widths[(bit + turn) % axes];
  for (std::size_t moves = random.below(3); moves > 0; --moves) {
    std::size_t& giver = widths[random.below(axes)];
    if (giver == 0) continue;
    --giver;
    ++widths[random.below(axes)];
  }
  Shape shape{dimension, std::vector<double>(count * dimension, 0), axes};
  Point shares(axes);
  for (std::size_t label = 0; label < shape.free_points(); ++label) {
    std::size_t rest = label;
    for (std::size_t k = 0; k < axes; rest >>= widths[k++]) {
      const std::size_t levels = std::size_t{1} << widths[k];
      shares[k] =
          (static_cast<double>(rank_of_gray(rest % levels)) + 0.5) / static_cast<double>(levels);
    }
    place_in_orthant(shares, axes_per_group, shape.point(label));
  }
  add_jitter(shape, random);
  return shape;
}

Shape parity_shape(std::size_t dimension, std::size_t count, Random& random) {
  const std::size_t idle_bits = count > 2 ? random.below(2) : 0;
  const std::size_t words = count >> idle_bits;
  Shape grid = gray_shape(dimension, 2 * words, 1, random);
  Shape shape{dimension, {}};
  for (std::size_t label = 0; label < count; ++label) {
    const std::size_t word = label >> idle_bits;
    const View point = grid.point(word + words * static_cast<std::size_t>(std::popcount(word) % 2));
    shape.points.insert(shape.points.end(), point.begin(), point.end());
  }
  add_jitter(shape, random);
  return shape;
}

// The shares are a Kronecker sequence, on the powers of the root of x^(d + 1) = x + 1.
Shape cloud_shape(std::size_t dimension, std::size_t count, std::size_t mirrors, Random& random) {
  Shape shape{dimension, std::vector<double>(count * dimension), mirrors};
  double root = 2;
  for (int i = 0; i < 30; ++i) root = std::pow(1 + root, 1 / static_cast<double>(dimension + 1));
  Point shares(dimension);
  for (double& share : shares) share = random.uniform();
  for (std::size_t i = 0; i < shape.free_points(); ++i) {
    const Span point = shape.point(i);
    for (std::size_t k = 0; k < dimension; ++k)
      shares[k] = std::fmod(shares[k] + std::pow(root, -1 - static_cast<double>(k)), 1);
    place_in_orthant(shares, dimension, point);
    for (std::size_t k = mirrors; k < dimension; ++k) point[k] *= random.below(2) == 0 ? 1 : -1;
  }
  add_jitter(shape, random);
  return shape;
}

void switch_labels(Shape& shape, Random& random) {
  const std::size_t free = shape.free_points();
  for (std::size_t left = 1 + random.below(2); left > 0; --left) {
    const std::size_t own = random.below(free);
    const Span point = shape.point(own);
    std::size_t partner = own;
    double least = infinity;
    for (std::size_t other = 0; other < free; ++other) {
      const double blurred = distance(point, shape.point(other)) * (1 + random.uniform());
      if (other == own || blurred >= least) continue;
      least = blurred;
      partner = other;
    }
    if (partner == own) return;
    std::swap_ranges(point.begin(), point.end(), shape.point(partner).begin());
    if (!shape.probabilities.empty())
      std::swap(shape.probabilities[own], shape.probabilities[partner]);
  }
  shape.reflect();
}

}  // namespace ballpack
