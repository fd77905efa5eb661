#include "construct/frame.hpp"

#include <algorithm>
#include <numbers>

namespace ballpack {

Complex inner_product(std::span<const Complex> a, std::span<const Complex> b) {
  Complex sum = 0;
  for (std::size_t k = 0; k < a.size(); ++k) sum += a[k] * std::conj(b[k]);
  return sum;
}

Complex root_of_unity(std::size_t turns, std::size_t order) {
  if (2 * (turns % order) == order) return -1;
  return std::polar(
      1.0, 2 * std::numbers::pi * static_cast<double>(turns % order) / static_cast<double>(order));
}

void Frame::append(const std::function<Complex(std::size_t)>& entry) {
  for (std::size_t k = 0; k < dimension; ++k) entries.push_back(entry(k));
  const std::span<Complex> added = std::span(entries).last(dimension);
  const double length = std::sqrt(inner_product(added, added).real());
  for (Complex& value : added) value /= length;
}

void Frame::append_axes() {
  for (std::size_t axis = 0; axis < dimension; ++axis)
    append([&](std::size_t k) { return k == axis ? 1.0 : 0.0; });
}

Frame lines_of(const Code& code) {
  Frame frame{code.dimension};
  for (std::size_t i = 0; i < code.size(); ++i) {
    const View point = code.point(i);
    if (*std::find_if(point.begin(), point.end(),
                      [](double value) { return std::abs(value) > 1e-9; }) > 0)
      frame.entries.insert(frame.entries.end(), point.begin(), point.end());
  }
  return frame;
}

// Cholesky's factorisation, with the largest remainder as each pivot.
Frame frame_with_gram(std::size_t count, std::size_t rank,
                      const std::function<Complex(std::size_t, std::size_t)>& gram,
                      Budget& budget) {
  Frame frame{rank, std::vector<Complex>(count * rank)};
  std::vector<double> remainders(count, 1);
  Pacer pacer;
  for (std::size_t k = 0; k < rank && count > 0; ++k) {
    const auto pivot = static_cast<std::size_t>(
        std::max_element(remainders.begin(), remainders.end()) - remainders.begin());
    if (remainders[pivot] < 1e-9) break;
    const double length = std::sqrt(remainders[pivot]);
    for (std::size_t i = 0; i < count; ++i) {
      pacer.spend(8 * rank, budget);
      const Complex known = inner_product(frame.line(i).first(k), frame.line(pivot).first(k));
      frame.entries[i * rank + k] = (gram(i, pivot) - known) / length;
      remainders[i] -= std::norm(frame.entries[i * rank + k]);
    }
  }
  return frame;
}

Frame within_span(const Frame& frame, std::size_t rank, Budget& budget) {
  return frame_with_gram(
      frame.size(), rank,
      [&](std::size_t i, std::size_t j) { return inner_product(frame.line(i), frame.line(j)); },
      budget);
}

Frame complement_of(const Frame& frame, Budget& budget) {
  const std::size_t rank = frame.size() - frame.dimension;
  const double factor = -static_cast<double>(frame.dimension) / static_cast<double>(rank);
  return frame_with_gram(
      frame.size(), rank,
      [&](std::size_t i, std::size_t j) {
        return i == j ? 1 : factor * inner_product(frame.line(i), frame.line(j));
      },
      budget);
}

Frame fullest_section(const Frame& frame, Random& random, Budget& budget) {
  constexpr std::size_t normals = 60;
  Frame fullest{frame.dimension};
  for (std::size_t turn = 0; turn < normals && frame.size() > 0; ++turn) {
    budget.poll();
    std::vector<Complex> normal(frame.dimension);
    for (std::size_t term = 0; term <= turn % 3; ++term) {
      const std::span<const Complex> line = frame.line(random.below(frame.size()));
      const Complex sign = root_of_unity(random.below(2), 2);
      for (std::size_t k = 0; k < normal.size(); ++k) normal[k] += sign * line[k];
    }
    if (inner_product(normal, normal).real() < 1e-6) continue;
    Frame section{frame.dimension};
    for (std::size_t i = 0; i < frame.size(); ++i) {
      if (std::norm(inner_product(frame.line(i), normal)) < 1e-18)
        section.entries.insert(section.entries.end(), frame.line(i).begin(), frame.line(i).end());
    }
    if (section.size() > fullest.size()) fullest = std::move(section);
  }
  return within_span(fullest, frame.dimension - 1, budget);
}

}  // namespace ballpack
