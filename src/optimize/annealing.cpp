#include "optimize/annealing.hpp"

namespace ballpack {

void anneal(Evaluator& balls, const Problem& problem, const Cooling& cooling, Random& random,
            Layout& x) {
  // Leapfrog with unit masses is stable up to 2 / √(the largest curvature), which is about 16.
  const double time_step = 0.4;
  const auto freedom = static_cast<double>(problem.movable() * problem.dimension);
  balls.enclose(x);
  Layout velocity(x.size(), 0);
  Layout gradient;
  for (std::size_t step = 0; step < cooling.steps; ++step) {
    // New velocities now and then, or the heat would gather in a spin of the whole.
    if (step % 256 == 0) {
      for (std::size_t ball = problem.pinned; ball < problem.count(); ++ball) {
        for (double& speed : problem.center(velocity, ball)) speed = random.normal();
      }
    }
    if (step % 8 == 0) {
      const double done = static_cast<double>(step) / static_cast<double>(cooling.steps);
      const double temperature =
          cooling.first_temperature *
          std::pow(cooling.last_temperature / cooling.first_temperature, done);
      scale(velocity, std::sqrt(temperature * freedom) / norm(velocity));
    }
    balls.evaluate(x, cooling.pressure, gradient);
    for (std::size_t i = 0; i < x.size(); ++i) {
      velocity[i] -= time_step * gradient[i];
      x[i] += time_step * velocity[i];
    }
  }
}

}  // namespace ballpack
