#include "support.h"

static ballpack_context* shaken_copy(const ballpack_context* context, double size, uint64_t seed) {
  const size_t d = dimension_of(context);
  double* centers = centers_of(context);
  double* radii = radii_of(context);
  for (size_t i = 0; i < ballpack_count(context) * d; ++i) {
    centers[i] = centers[i] * (1 + 4 * size) + size * (uniform(&seed) - 0.5);
  }
  ballpack_context* copy = make((int64_t)d, "active-set");
  OK(ballpack_add(copy, ballpack_count(context), centers, radii));
  free(centers);
  free(radii);
  return copy;
}

TEST(rings_of_circles_reach_their_closed_form) {
  for (size_t s = 0; s < solver_count; ++s) {
    for (size_t count = 2; count <= 5; ++count) {
      double centers[10];
      for (size_t i = 0; i < count; ++i) {
        const double angle = 2 * M_PI * (double)i / (double)count + 0.02 * (double)i;
        centers[2 * i] = 0.3 + 2 * cos(angle), centers[2 * i + 1] = 2 * sin(angle);
      }
      ballpack_context* c = holding(2, count, centers, 1);
      OK(ballpack_set_string(c, "solver", solvers[s]));
      OK(ballpack_refine(c));
      assert_near(radius_of(c), 1 + 1 / sin(M_PI / (double)count), 3e-9);
      assert_valid(c);
      ballpack_destroy(c);
    }
  }
}

TEST(all_solvers_return_to_the_same_optimum) {
  const char* const objectives[][2] = {{"radius", "container_radius"}, {"energy", "mean_energy"}};
  for (size_t goal = 0; goal < 2; ++goal) {
    for (int64_t d = 2; d <= 4; ++d) {
      ballpack_context* best = make(d, "active-set");
      double radii[23];
      for (size_t i = 0; i < LENGTH(radii); ++i) radii[i] = d == 3 ? 1 + 0.1 * (double)i : 1;
      /* Many mixed balls have optima that lie closer together than the shake reaches. */
      OK(ballpack_insert(best, d == 3 ? 12 : LENGTH(radii), radii));
      OK(ballpack_set_string(best, "objective", objectives[goal][0]));
      OK(ballpack_set_int(best, "iterations", 100));
      OK(ballpack_search(best));
      OK(ballpack_refine(best)); /* So short a search may end beside a slightly better optimum. */
      const double optimum = figure(best, objectives[goal][1]);
      for (size_t s = 0; s < solver_count && s < 2; ++s) {
        ballpack_context* c = shaken_copy(best, 1e-3, s + 1);
        OK(ballpack_set_string(c, "objective", objectives[goal][0]));
        OK(ballpack_set_string(c, "solver", solvers[s]));
        OK(ballpack_refine(c));
        assert_near(figure(c, objectives[goal][1]), optimum, 4e-9 * optimum);
        assert_valid(c);
        ballpack_destroy(c);
      }
      ballpack_destroy(best);
    }
  }
}

TEST(it_improves_the_greedy_packing_and_never_worsens_one) {
  for (int64_t d = 1; d <= 5; ++d) {
    ballpack_context* c = packed(d, d == 2 ? 1600 : 80);
    const double greedy = radius_of(c);
    OK(ballpack_refine(c));
    const double refined = radius_of(c);
    assert_at_most(refined, greedy * 0.9999);
    assert_at_least(refined, figure(c, "lower_bound"));
    if (d != 2) OK(ballpack_refine(c));
    assert_at_most(radius_of(c), refined);
    OK(ballpack_insert(c, 3, NULL));
    assert_valid(c);
    ballpack_destroy(c);
  }
}

TEST(few_balls_and_extreme_radii) {
  const double radii[][4] = {
      {1e-100, 1e-100, 1e-100, 1e-100}, {1e100, 1e100, 1e100, 1e100}, {1, 1e-9, 1e-3, 1}};
  for (size_t row = 0; row < LENGTH(radii); ++row) {
    for (size_t count = 0; count <= 4; ++count) {
      ballpack_context* c = make(3, "active-set");
      OK(ballpack_insert(c, count, radii[row]));
      const double before = radius_of(c);
      OK(ballpack_set_int(c, "iterations", 20));
      OK(ballpack_refine(c));
      OK(ballpack_search(c));
      assert_at_most(radius_of(c), before);
      assert_valid(c);
      ballpack_destroy(c);
    }
  }
  ballpack_context* c = holding(2, 1, (double[]){5, 1e50}, 2);
  OK(ballpack_refine(c));
  assert_near(radius_of(c), 2, 0);
  OK(ballpack_add(c, 2, (double[]){1e6, 0, 0, -1e9}, NULL));
  OK(ballpack_refine(c));
  assert_near(radius_of(c), 2 + 4 / sqrt(3), 1e-8);
  ballpack_destroy(c);
}

TEST(a_time_limit_stops_it_with_a_valid_packing) {
  ballpack_context* c = packed(3, 3000);
  const double before = radius_of(c);
  OK(ballpack_set_double(c, "time_limit", 1e-3));
  assert_int_equal(ballpack_refine(c), BALLPACK_STOPPED);
  assert_at_most(radius_of(c), before);
  assert_valid(c);
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rings_of_circles_reach_their_closed_form),
      cmocka_unit_test(all_solvers_return_to_the_same_optimum),
      cmocka_unit_test(it_improves_the_greedy_packing_and_never_worsens_one),
      cmocka_unit_test(few_balls_and_extreme_radii),
      cmocka_unit_test(a_time_limit_stops_it_with_a_valid_packing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
