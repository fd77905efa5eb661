/* How many fit. Searches are bounded by `iterations`. */
#include "support.h"

static ballpack_context* container(int64_t dimension, double max_radius, double radius,
                                   int64_t iterations) {
  ballpack_context* c = make(dimension, "active-set");
  OK(ballpack_set_double(c, "max_radius", max_radius));
  OK(ballpack_set_double(c, "radius", radius));
  OK(ballpack_set_int(c, "iterations", iterations));
  return c;
}

static void expect_filled(ballpack_context* c, size_t count) {
  double max_radius = 0;
  OK(ballpack_get_double(c, "max_radius", &max_radius));
  OK(ballpack_fill(c));
  assert_int_equal(ballpack_count(c), count);
  assert_at_most(radius_of(c), max_radius);
  assert_valid(c);
}

/* 11 circles need 1 + 1 / sin(20°) = 3.9238 and 12 need 4.0296; 34 need 6.611 and 35 need 6.697
 * (Packomania). */
TEST(known_counts_on_any_threads) {
  const double cases[][4] = {{2, 3.93, 1, 11}, {2, 10, 1.5, 34}, {3, 2.42, 1, 6}, {1, 4.1, 1, 4}};
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    ballpack_context* one = container((int64_t)cases[i][0], cases[i][1], cases[i][2], 300);
    ballpack_context* three = ballpack_clone(one);
    OK(ballpack_set_int(three, "threads", 3));
    expect_filled(one, (size_t)cases[i][3]);
    expect_filled(three, (size_t)cases[i][3]);
    assert_int_equal(balls_hash(one), balls_hash(three));
    ballpack_destroy(one);
    ballpack_destroy(three);
  }
}

TEST(a_bound_ends_an_endless_budget) {
  const double cases[][3] = {{2, 0.9, 0}, {2, 1.9, 1}, {2, 2, 2}, {2, 2.2, 3}, {9, 2.4, 10}};
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    ballpack_context* c = container((int64_t)cases[i][0], cases[i][1], 1, INT64_MAX);
    expect_filled(c, (size_t)cases[i][2]);
    ballpack_destroy(c);
  }
}

/* Beside a circle of radius 2 in one of 3.01 there is room for one of radius 1, once it has moved
 * aside. */
TEST(the_balls_held_stay_and_may_move) {
  ballpack_context* c = container(2, 3.01, 1, 50);
  OK(ballpack_add(c, 1, (double[]){40, 0}, (double[]){2}));
  expect_filled(c, 2);
  double radii[2];
  OK(ballpack_get_radii(c, 0, 2, radii));
  assert_true(radii[0] == 2 && radii[1] == 1);
  OK(ballpack_set_double(c, "max_radius", 2.9));
  const uint64_t held = balls_hash(c);
  assert_int_equal(ballpack_fill(c), BALLPACK_FULL);
  assert_int_equal(balls_hash(c), held);
  OK(ballpack_set_string(c, "max_radius", "none"));
  assert_refused(c, ballpack_fill(c), BALLPACK_ERROR_STATE, "max_radius");
  OK(ballpack_set_double(c, "max_radius", 1e8));
  assert_refused(c, ballpack_fill(c), BALLPACK_ERROR_LIMIT, "time_limit");
  ballpack_destroy(c);
}

static int32_t stop_at_ten(void* user, double fraction, size_t count, double radius) {
  (void)user;
  assert_true(fraction >= 0 && fraction <= 1 && radius <= 3.93);
  return count >= 10;
}

TEST(a_stop_keeps_a_packing_that_fits) {
  ballpack_context* c = container(2, 3.93, 1, INT64_MAX);
  OK(ballpack_set_progress(c, stop_at_ten, NULL));
  assert_int_equal(ballpack_fill(c), BALLPACK_STOPPED);
  assert_in_range(ballpack_count(c), 10, 11);
  assert_valid(c);
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(known_counts_on_any_threads),
      cmocka_unit_test(a_bound_ends_an_endless_budget),
      cmocka_unit_test(the_balls_held_stay_and_may_move),
      cmocka_unit_test(a_stop_keeps_a_packing_that_fits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
