#include "greedy/exact/owner_survey.hpp"

#include "greedy/settle.hpp"

namespace ballpack {

View coordinates(const StepProblem& problem, const SphereSurvey::Position& position) {
  return {position.data(), problem.packing.dimension()};
}

double reach_at(const StepProblem& problem, const SphereSurvey::Position& position) {
  return distance(coordinates(problem, position), problem.target) + problem.radius;
}

bool blocks(const StepProblem& problem, BallId ball, const SphereSurvey::Position& position) {
  return squared_distance(coordinates(problem, position), problem.packing.center(ball)) <
         square(problem.contact(ball) - (Settler::most_overlap + 1) * problem.slack(ball));
}

void find_neighbors(const StepProblem& problem, BallId ball, BallList& neighbors) {
  problem.find_near(problem.packing.center(ball), problem.aim(ball), neighbors);
  std::erase(neighbors, ball);
}

void OwnerSurvey::find_neighbors_of(const StepProblem& problem, BallId ball) {
  find_neighbors(problem, ball, seniors);
  for (const BallId other : seniors) problem.packing.prefetch_ball(other);
  juniors.clear();
  std::erase_if(seniors, [&](BallId other) {
    const bool junior = is_junior(problem.packing, other, ball);
    if (junior) juniors.push_back(other);
    return junior;
  });
}

void OwnerSurvey::list_pockets(const StepProblem& problem, BallId ball,
                               std::vector<Pocket>& pockets) {
  const auto& minima = sphere_.pockets(problem, ball, seniors);
  if (juniors.empty()) pockets.reserve(minima.size());
  for (const auto& position : minima) {
    const auto in_the_way = [&](BallId junior) { return blocks(problem, junior, position); };
    if (std::any_of(juniors.begin(), juniors.end(), in_the_way)) continue;
    pockets.push_back({reach_at(problem, position), position});
  }
  std::sort(pockets.begin(), pockets.end(), std::greater<>());
}

}  // namespace ballpack
