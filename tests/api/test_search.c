/* Every search here is bounded by `iterations`, never by the clock. */
#include "support.h"

static ballpack_context* searched(int64_t dimension, size_t count, int64_t iterations,
                                  double target) {
  ballpack_context* c = packed(dimension, count);
  OK(ballpack_set_int(c, "iterations", iterations));
  OK(ballpack_set_int(c, "threads", 2));
  OK(ballpack_set_double(c, "target", target));
  OK(ballpack_search(c));
  assert_valid(c);
  return c;
}

static void expect_radius(int64_t dimension, size_t count, int64_t iterations, double radius) {
  ballpack_context* c = searched(dimension, count, iterations, radius * (1 + 1e-8));
  assert_at_most(radius_of(c), radius * (1 + 1e-8));
  ballpack_destroy(c);
}

/* With an endless budget, only meeting the lower bound ends these. */
TEST(rankins_optima_end_the_search) {
  const int64_t dimensions[] = {1, 2, 3, 7, 64, 128};
  for (size_t i = 0; i < LENGTH(dimensions); ++i) {
    const size_t d = (size_t)dimensions[i];
    const size_t counts[] = {2, d / 2 + 2, d + 1, d > 1 ? d + 2 : 2, 2 * d};
    for (size_t j = 0; j < LENGTH(counts); ++j) {
      const size_t count = counts[j];
      ballpack_context* c = searched(dimensions[i], count, INT64_MAX, 0);
      const double optimum = 1 + sqrt(count <= d + 1 ? 2 * (1 - 1 / (double)count) : 2);
      assert_near(radius_of(c), optimum, 1e-9);
      assert_near(figure(c, "lower_bound"), optimum, 1e-14);
      ballpack_destroy(c);
    }
  }
}

TEST(the_lower_bound_by_volume_and_by_the_two_largest) {
  ballpack_context* c = packed(2, 100);
  assert_near(figure(c, "lower_bound"), 10, 1e-14);
  OK(ballpack_insert(c, 2, (double[]){30, 50}));
  assert_near(figure(c, "lower_bound"), 80, 0);
  ballpack_destroy(c);
}

/* From E. Specht's tables at packomania.com. */
TEST(published_radii) {
  expect_radius(2, 30, 5000, 6.197741070879);
  expect_radius(4, 16, 5000, 2.8072049115);
}

TEST(lattices_and_polytopes) {
  expect_radius(3, 13, 1, 3);
  expect_radius(4, 25, 1, 3);
  expect_radius(6, 73, 1, 3);
  expect_radius(7, 127, 1, 3);
  expect_radius(8, 241, 1, 3);
  expect_radius(4, 120, 400, 2 + sqrt(5));
}

/* The balls begin far apart on a line, which is quicker than placing them. */
static void expect_radius_from_a_line(int64_t dimension, size_t count, double radius) {
  double* centers = calloc(count * (size_t)dimension, sizeof(double));
  for (size_t i = 0; i < count; ++i) centers[i * (size_t)dimension] = 3.0 * (double)i;
  ballpack_context* c = holding(dimension, count, centers, 1);
  free(centers);
  OK(ballpack_set_int(c, "iterations", 1));
  OK(ballpack_set_double(c, "target", radius + 1e-9));
  OK(ballpack_search(c));
  assert_at_most(radius_of(c), radius + 1e-9);
  assert_at_least(figure(c, "min_distance"), 2);
  ballpack_destroy(c);
}

TEST(barnes_wall_and_leech) {
  expect_radius_from_a_line(16, 4321, 3);
  expect_radius_from_a_line(24, 4096, 1 + sqrt(3));
}

/* The radius is that which the iterated tabu search ITS-PUCC published. */
TEST(unequal_radii_keep_their_order) {
  const double radii[] = {3, 1, 2, 4, 5, 6, 7, 8};
  ballpack_context* c = make(2, "active-set");
  OK(ballpack_insert(c, 8, radii));
  OK(ballpack_set_int(c, "iterations", 2000));
  OK(ballpack_search(c));
  assert_near(radius_of(c), 16.22174667, 1e-7);
  double* stored = radii_of(c);
  assert_memory_equal(stored, radii, sizeof radii);
  free(stored);
  assert_valid(c);
  ballpack_destroy(c);
}

TEST(threads_and_scale_do_not_change_the_bits) {
  const int64_t threads[] = {1, 2, 5};
  double* centers[3];
  for (size_t t = 0; t < LENGTH(threads); ++t) {
    ballpack_context* c = make(3, "active-set");
    OK(ballpack_set_double(c, "radius", ldexp(0.3, (int)t)));
    OK(ballpack_insert(c, 31, NULL));
    OK(ballpack_set_int(c, "threads", threads[t]));
    OK(ballpack_set_int(c, "iterations", 300));
    OK(ballpack_search(c));
    centers[t] = centers_of(c);
    for (size_t i = 0; i < 93; ++i) assert_near(centers[t][i], ldexp(centers[0][i], (int)t), 0);
    ballpack_destroy(c);
  }
  for (size_t t = 0; t < LENGTH(threads); ++t) free(centers[t]);
}

struct trail {
  ballpack_context* context;
  double radius;
  double stop_below;
};

static int32_t follow(void* user, double fraction, size_t count, double radius) {
  (void)fraction, (void)count;
  struct trail* trail = user;
  assert_at_most(radius, trail->radius);
  assert_valid(trail->context);
  assert_refused(trail->context, ballpack_refine(trail->context), BALLPACK_ERROR_BUSY, "callback");
  trail->radius = radius;
  return radius <= trail->stop_below;
}

TEST(a_target_stops_where_a_watcher_would) {
  ballpack_context* c = packed(2, 33);
  struct trail trail = {c, INFINITY, 6.5};
  OK(ballpack_set_int(c, "iterations", 100000));
  OK(ballpack_set_progress(c, follow, &trail));
  assert_int_equal(ballpack_search(c), BALLPACK_STOPPED);
  ballpack_context* targeted = searched(2, 33, 100000, 6.5);
  assert_int_equal(balls_hash(targeted), balls_hash(c));
  ballpack_destroy(targeted);
  ballpack_destroy(c);
}

TEST(running_out_of_time_is_success) {
  ballpack_context* c = packed(2, 50);
  OK(ballpack_set_double(c, "time_limit", 1e-3));
  OK(ballpack_search(c));
  assert_valid(c);
  ballpack_destroy(c);
}

TEST(the_least_energy_with_every_solver) {
  for (size_t s = 0; s < solver_count; ++s) {
    ballpack_context* c = packed(4, 16);
    OK(ballpack_set_string(c, "solver", solvers[s]));
    OK(ballpack_set_string(c, "objective", "energy"));
    OK(ballpack_set_int(c, "iterations", 400));
    OK(ballpack_search(c));
    assert_near(figure(c, "power_efficiency_db"), 1.114, 5e-4);
    double centers[16][4];
    double sum[4] = {0};
    OK(ballpack_get_centers(c, 0, 16, centers[0]));
    for (int i = 0; i < 64; ++i) sum[i % 4] += centers[i / 4][i % 4];
    assert_near(length(4, sum), 0, 1e-13);
    assert_valid(c);
    ballpack_destroy(c);
  }
}

/* The best known radius for circles of radii 1 to 100 is 615.83 (A. Müller's benchmarks). */
TEST(mixed_sizes_come_near_the_record) {
  double radii[100];
  for (size_t i = 0; i < LENGTH(radii); ++i) radii[i] = (double)i + 1;
  ballpack_context* c = make(2, "active-set");
  OK(ballpack_insert(c, LENGTH(radii), radii));
  OK(ballpack_set_int(c, "iterations", 400));
  OK(ballpack_set_int(c, "threads", 2));
  OK(ballpack_search(c));
  assert_valid(c);
  assert_at_most(radius_of(c), 615.83 * 1.012);
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(mixed_sizes_come_near_the_record),
      cmocka_unit_test(rankins_optima_end_the_search),
      cmocka_unit_test(the_lower_bound_by_volume_and_by_the_two_largest),
      cmocka_unit_test(published_radii),
      cmocka_unit_test(lattices_and_polytopes),
      cmocka_unit_test(barnes_wall_and_leech),
      cmocka_unit_test(unequal_radii_keep_their_order),
      cmocka_unit_test(threads_and_scale_do_not_change_the_bits),
      cmocka_unit_test(a_target_stops_where_a_watcher_would),
      cmocka_unit_test(running_out_of_time_is_success),
      cmocka_unit_test(the_least_energy_with_every_solver),
  };
  spare_the_thread_sanitizer();
  return cmocka_run_group_tests(tests, NULL, NULL);
}
