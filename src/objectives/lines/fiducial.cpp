#include "objectives/lines/fiducial.hpp"

#include "objectives/lines/tuning.hpp"
#include "optimize/relaxer.hpp"

namespace ballpack {
namespace {

// Zauner's unitary has order 3, and a solution is thought to lie in its largest eigenspace.
std::vector<Complex> zauner_image(const std::vector<Complex>& from) {
  const std::size_t d = from.size();
  const Complex factor = root_of_unity(d - 1, 24) / std::sqrt(static_cast<double>(d));
  std::vector<Complex> to(d);
  for (std::size_t j = 0; j < d; ++j) {
    for (std::size_t k = 0; k < d; ++k)
      to[j] += factor * root_of_unity((d + 1) * (2 * j * k + j * j), 2 * d) * from[k];
  }
  return to;
}

Complex entry_of(const Layout& x, std::size_t k) {
  return {x[2 * k], x[2 * k + 1]};
}

}  // namespace

SoftFiducial::SoftFiducial(std::size_t dimension, Budget& budget)
    : dimension_(dimension), budget_(budget) {
  for (std::size_t at = 0; at < dimension * dimension; ++at) {
    const Complex phase = root_of_unity(at / dimension * (at % dimension), dimension);
    cosines_.push_back(phase.real());
    sines_.push_back(phase.imag());
  }
}

// For each shift, the overlaps are the Fourier transform of ψ times its shifted conjugate. Opposite
// shifts have the same sizes.
Evaluator::Terms SoftFiducial::evaluate(const Layout& x, double /*pressure*/, Layout& gradient) {
  budget_.poll();
  const std::size_t d = dimension_;
  gradient.assign(x.size(), 0);
  Point real(d), imaginary(d), real_pull(d), imaginary_pull(d);
  const auto transform = [&](const Point& re, const Point& im, std::size_t row) {
    const View c(&cosines_[row * d], d), s(&sines_[row * d], d);
    return Complex(dot(c, re) - dot(s, im), dot(s, re) + dot(c, im));
  };
  double energy = 0;
  for (std::size_t shift = 0; 2 * shift <= d; ++shift) {
    const double copies = shift == 0 || 2 * shift == d ? 1 : 2;
    for (std::size_t k = 0; k < d; ++k) {
      const Complex product = std::conj(entry_of(x, (k + shift) % d)) * entry_of(x, k);
      real[k] = product.real();
      imaginary[k] = product.imag();
    }
    for (std::size_t tone = 0; tone < d; ++tone) {
      const Complex overlap = transform(real, imaginary, tone);
      const double miss = square(overlap.real()) + square(overlap.imag()) -
                          (shift + tone == 0 ? 1 : 1 / static_cast<double>(d + 1));
      energy += copies * square(miss);
      real_pull[tone] = 4 * copies * miss * overlap.real();
      imaginary_pull[tone] = -4 * copies * miss * overlap.imag();
    }
    for (std::size_t k = 0; k < d; ++k) {
      const std::size_t other = (k + shift) % d;
      const Complex pull = transform(real_pull, imaginary_pull, k);
      const Complex on_own = std::conj(pull) * entry_of(x, other), on_other = pull * entry_of(x, k);
      gradient[2 * k] += on_own.real();
      gradient[2 * k + 1] += on_own.imag();
      gradient[2 * other] += on_other.real();
      gradient[2 * other + 1] += on_other.imag();
    }
  }
  return {energy, 0};
}

std::optional<Frame> try_equiangular_orbit(std::size_t dimension, Random random, Budget& budget) {
  std::vector<Complex> start(dimension);
  for (Complex& value : start) value = {random.normal(), random.normal()};
  const std::vector<Complex> once = zauner_image(start), twice = zauner_image(once);
  Layout x(layout_length(2 * dimension));
  for (std::size_t k = 0; k < dimension; ++k) {
    x[2 * k] = (start[k] + once[k] + twice[k]).real();
    x[2 * k + 1] = (start[k] + once[k] + twice[k]).imag();
  }
  normalize(x);
  SoftFiducial soft(dimension, budget);
  if (Relaxer(soft, budget).relax(x, 1, {1e-3, line_tuning::fiducial_steps, 1e-6}).bound > 1e-20)
    return std::nullopt;
  Frame frame{dimension};
  for (std::size_t line = 0; line < dimension * dimension; ++line) {
    frame.append([&](std::size_t k) {
      return root_of_unity(line % dimension * k, dimension) *
             entry_of(x, (k + line / dimension) % dimension);
    });
  }
  return frame;
}

}  // namespace ballpack
