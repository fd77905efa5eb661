// Each objective's gradient against central differences.
#include <csetjmp>
#include <cstdarg>

#include "codebook/rate_kernel.hpp"
#include "objectives/balls/soft_balls.hpp"
#include "objectives/lines/fiducial.hpp"
#include "objectives/lines/soft_lines.hpp"
#include "objectives/sphere/soft_code.hpp"
#include "objectives/sphere/soft_orbits.hpp"

// It defines macros with common names, so it comes last.
extern "C" {
#include <cmocka.h>
}

using namespace ballpack;

namespace {

struct Bench {
  std::atomic<bool> cancelled = false;
  Budget budget{cancelled, infinity};
  Random random{1, 2};
};

// Far apart, since a packing is valid; the layouts are made apart from it.
Packing spaced_balls(std::size_t dimension, std::size_t count, bool equal) {
  Packing packing(dimension);
  Point center(dimension);
  for (std::size_t ball = 0; ball < count; ++ball, center.back() += 3)
    packing.append(center, equal ? 1 : 1 - 0.03 * static_cast<double>(ball), 3);
  return packing;
}

Layout crowded(const Problem& problem, Random& random) {
  Layout x(problem.variables(), 0);
  for (std::size_t ball = 0; ball < problem.count(); ++ball)
    problem.displace(problem.center(x, ball), 2, random);
  return x;
}

// Over the variables that are in use, which are those that are not 0.
void expect_gradient(Evaluator& soft, Layout x, double pressure) {
  constexpr double step = 1e-6;
  Layout gradient, ignored;
  assert_true(soft.evaluate(x, pressure, gradient).energy > 1e-6);
  const auto total = [&](std::size_t k, double shift) {
    Layout moved = x;
    moved[k] += shift;
    const Evaluator::Terms terms = soft.evaluate(moved, pressure, ignored);
    return terms.energy + pressure * terms.objective;
  };
  std::size_t checked = 0;
  for (std::size_t k = 0; k < x.size(); ++k) {
    if (x[k] == 0) continue;
    const double slope = (total(k, step) - total(k, -step)) / (2 * step);
    if (!(std::abs(slope - gradient[k]) < 1e-6 * norm(gradient)))
      fail_msg("variable %zu: %g, not %g", k, gradient[k], slope);
    ++checked;
  }
  assert_true(checked >= 4);
}

void radius_and_energy(void** /*state*/) {
  Bench bench;
  const std::pair<const char*, std::size_t> cases[] = {
      {"ball", 2}, {"ball", 5}, {"box", 3}, {"box:3,s", 2}, {"cylinder:1.5,s", 3}, {"ngon:5,s", 2}};
  for (const auto& [text, dimension] : cases) {
    for (const Goal goal : {Goal::radius, Goal::energy}) {
      const Rules rules{Container(text, dimension)};
      if (goal == Goal::energy && !rules.are_plain()) continue;
      const BallProblem problem(spaced_balls(dimension, 12, false), rules, goal);
      SoftBalls soft(problem, bench.budget);
      Layout x = crowded(problem, bench.random);
      soft.enclose(x);
      x.back() *= 0.6;
      expect_gradient(soft, x, 0.7);
    }
  }
}

void angle(void** /*state*/) {
  Bench bench;
  for (const std::size_t dimension : {3, 9}) {
    const SphereProblem problem(spaced_balls(dimension, 30, true));
    SoftCode soft(problem, bench.budget);
    expect_gradient(soft, crowded(problem, bench.random), 0.7);
  }
}

void angle_on_orbits(void** /*state*/) {
  Bench bench;
  const SphereProblem problem(spaced_balls(5, 200, true));
  // Not every random group has a representation in five dimensions with such orbits.
  auto type = std::make_shared<OrbitType>();
  for (int attempt = 0; attempt < 100 && !(type->size > 3 && type->freedom > 1); ++attempt) {
    const Group group = random_group(6, 24, bench.random);
    const Representation space(group, irreducibles_of(group, 5, bench.random, bench.budget), 5,
                               bench.random, bench.budget);
    *type = space.random_orbit_type(0, 60, bench.random).value_or(OrbitType{});
  }
  assert_true(type->size > 3 && type->freedom > 1);
  SoftOrbits soft(problem, 200, 1.8, bench.budget);
  for (int orbit = 0; orbit < 3; ++orbit) {
    Point direction(type->freedom);
    bench.random.direction(direction);
    soft.add({type, direction});
  }
  expect_gradient(soft, soft.layout(), 0.7);
}

void lines(void** /*state*/) {
  Bench bench;
  for (const Scalars scalars : {Scalars::real, Scalars::complex}) {
    for (const std::size_t dimension : {4, 6, 10, 18}) {
      const LineSpace space{scalars, dimension, (dimension + 3) / 4 * 4, 40};
      SoftLines soft(space, space.guess(), bench.budget);
      expect_gradient(soft, space.random_layout(bench.random, bench.budget),
                      soft.pressure_for(0.05, 1));
    }
  }
}

void equiangular_orbits(void** /*state*/) {
  Bench bench;
  for (const std::size_t dimension : {5, 6}) {
    SoftFiducial soft(dimension, bench.budget);
    Layout x(layout_length(2 * dimension), 0);
    bench.random.direction(Span(x).first(2 * dimension));
    expect_gradient(soft, x, 1);
  }
}

// The descent takes the gradient of one point's own surprise alone, which is that of the whole loss
// only in the mean over the noise. So this agrees to the accuracy of the sample.
void mi_and_gmi(void** /*state*/) {
  Bench bench;
  constexpr std::size_t count = 8, blocks = 4096;
  const Noise noise(2, blocks, 0, bench.budget);
  const std::vector<double> skewed{0.05, 0.2, 0.1, 0.15, 0.2, 0.1, 0.1, 0.1};
  Point points(2 * count);
  for (double& value : points) value = 2 * bench.random.normal();
  for (const View shares : {View(), View(skewed)}) {
    for (const int bits : {0, 3}) {
      const auto loss = [&](const Point& at, Point& gradient) {
        const Signals signals{2, at, shares};
        const std::vector<float> log_weights = log_weights_of(signals);
        Rivals rivals{2, bits, log_weights};
        double nats = 0;
        for (std::size_t sent = 0; sent < count; ++sent) {
          BallList others{0, 1, 2, 3, 4, 5, 6, 7};
          std::erase(others, sent);
          rivals.gather(signals, sent, others, 1);
          nats += signals.weight(sent) *
                  sum_of_surprises(rivals, noise, 0, blocks, Span(gradient).subspan(2 * sent, 2));
          scale(Span(gradient).subspan(2 * sent, 2), signals.weight(sent));
        }
        return nats;
      };
      Point gradient(points.size()), ignored(points.size()), slopes(points.size());
      loss(points, gradient);
      for (std::size_t k = 0; k < points.size(); ++k) {
        Point up = points, down = points;
        up[k] += 0.01;
        down[k] -= 0.01;
        slopes[k] = (loss(up, ignored) - loss(down, ignored)) / 0.02;
      }
      if (!(distance(slopes, gradient) < 0.005 * norm(slopes)))
        fail_msg("off by %g", distance(slopes, gradient) / norm(slopes));
    }
  }
}

}  // namespace

int main() {
  const CMUnitTest tests[] = {cmocka_unit_test(radius_and_energy),  cmocka_unit_test(angle),
                              cmocka_unit_test(angle_on_orbits),    cmocka_unit_test(lines),
                              cmocka_unit_test(equiangular_orbits), cmocka_unit_test(mi_and_gmi)};
  return cmocka_run_group_tests(tests, nullptr, nullptr);
}
