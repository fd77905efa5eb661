#include "codebook/factors.hpp"

#include <bit>

namespace ballpack {
namespace {

// Each bit moves the first signal along some axis, and in a product along no other.
std::vector<Factor> bits_by_axis(const Signals& signals, int bits) {
  std::vector<Factor> axes;
  for (std::size_t k = 0; k < signals.dimension; ++k) axes.push_back({k, 1, {}, {}, {}});
  for (int place = 0; place < bits; ++place) {
    const View moved = signals.point(signals.size() >> (place + 1));
    const auto differs = std::mismatch(moved.begin(), moved.end(), signals.points.begin()).first;
    if (differs == moved.end()) return {};
    axes[static_cast<std::size_t>(differs - moved.begin())].places.push_back(place);
  }
  return axes;
}

// False if the coordinate depends on other bits too.
bool gather_levels(const Signals& signals, int bits, Factor& axis) {
  axis.points.assign(std::size_t{1} << axis.places.size(), infinity);
  axis.probabilities.assign(signals.probabilities.empty() ? 0 : axis.points.size(), 0);
  for (std::size_t label = 0; label < signals.size(); ++label) {
    const std::size_t part = axis.part_of(label, bits);
    const double level = signals.point(label)[axis.first_axis];
    if (axis.points[part] != infinity && axis.points[part] != level) return false;
    axis.points[part] = level;
    if (!axis.probabilities.empty()) axis.probabilities[part] += signals.probabilities[label];
  }
  return true;
}

}  // namespace

std::size_t Factor::part_of(std::size_t label, int bits) const {
  std::size_t part = 0;
  for (const int place : places) part = 2 * part + (label >> (bits - 1 - place) & 1);
  return part;
}

std::vector<Factor> axes_of_product(const Signals& signals) {
  if (!std::has_single_bit(signals.size())) return {};
  const int bits = std::countr_zero(signals.size());
  std::vector<Factor> axes = bits_by_axis(signals, bits);
  for (Factor& axis : axes) {
    if (!gather_levels(signals, bits, axis)) return {};
  }
  if (axes.empty() || signals.probabilities.empty()) return axes;
  const std::vector<double> product = product_probabilities(axes, signals.size());
  for (std::size_t label = 0; label < signals.size(); ++label) {
    if (std::abs(product[label] - signals.probabilities[label]) > 1e-11 * product[label]) return {};
  }
  return axes;
}

std::vector<double> product_probabilities(const std::vector<Factor>& axes, std::size_t count) {
  std::vector<double> product(count, 1);
  for (const Factor& axis : axes) {
    for (std::size_t label = 0; label < count; ++label)
      product[label] *= axis.probabilities[axis.part_of(label, std::countr_zero(count))];
  }
  return product;
}

}  // namespace ballpack
