/* Promise 1, from every solver. */
#include "support.h"

static void check_packing(const char* solver, int64_t dimension, size_t count, double radius) {
  ballpack_context* context = make(dimension, solver);
  OK(ballpack_set_double(context, "radius", radius));
  OK(ballpack_insert(context, count, NULL));
  assert_int_equal(ballpack_count(context), count);
  assert_valid(context);
  if (count <= 2) {
    const double expected = count == 0 ? 0 : count == 1 ? radius : 3 * radius;
    assert_near(radius_of(context), expected, 1e-9 * expected);
  }
  ballpack_destroy(context);
}

TEST(none_one_and_two_balls) {
  const int64_t dimensions[] = {1, 2, 3, 4, 128, 1024};
  for (size_t s = 0; s < solver_count; ++s) {
    for (size_t d = 0; d < LENGTH(dimensions); ++d) {
      for (size_t count = 0; count <= 2; ++count) {
        check_packing(solvers[s], dimensions[d], count, 1);
      }
    }
  }
}

TEST(from_one_dimension_to_a_thousand) {
  const int64_t dimensions[] = {1, 2, 3, 5, 16, 17, 128, 1024};
  for (size_t s = 0; s < solver_count; ++s) {
    for (size_t d = 0; d < LENGTH(dimensions); ++d) {
      const size_t few = dimensions[d] > 100 ? 3 : 8;
      check_packing(solvers[s], dimensions[d], s == 0 ? 300 : few, 1);
    }
  }
  check_packing("active-set", 4096, 5, 1);
}

TEST(the_smallest_and_largest_radii) {
  for (size_t s = 0; s < solver_count; ++s) {
    for (int64_t dimension = 1; dimension <= 5; dimension += 2) {
      check_packing(solvers[s], dimension, s == 0 ? 300 : 8, 1e-100);
      check_packing(solvers[s], dimension, s == 0 ? 300 : 8, 1e100);
    }
  }
}

TEST(large_packings) {
  check_packing("active-set", 1, 20000, 1);
  check_packing("active-set", 3, 5000, 0.3);
  check_packing("active-set", 6, 1500, 7);
}

/* Rounding must not grow from layer to layer: the answer is the hexagonal lattice's. */
TEST(circles_stay_on_the_lattice) {
  enum { COUNT = 30000, SPAN = 110 };
  ballpack_context* context = packed(2, COUNT);
  assert_valid(context);
  const double reach = radius_of(context) - 1;
  size_t inside = 0;
  size_t inside_or_on = 0;
  for (int i = -SPAN; i <= SPAN; ++i) {
    for (int j = -SPAN; j <= SPAN; ++j) {
      const double norm = 2 * sqrt(i * i + i * j + j * j);
      inside += norm < reach * (1 - 1e-9);
      inside_or_on += norm <= reach;
    }
  }
  assert_in_range(COUNT, inside + 1, inside_or_on);
  ballpack_destroy(context);
}

/* Enough balls for the index of clusters. */
TEST(many_balls_in_five_dimensions_are_valid_and_repeatable) {
  ballpack_context* whole = packed(5, 4300);
  ballpack_context* first = packed(5, 4200);
  ballpack_context* rest = ballpack_clone(first);
  OK(ballpack_insert(rest, 100, NULL));
  assert_int_equal(balls_hash(rest), balls_hash(whole));
  double* x = centers_of(whole);
  for (size_t i = 2000; i < 4300; ++i) {
    double least = INFINITY;
    for (size_t j = 0; j < i; ++j) least = fmin(least, apart(5, x + 5 * i, x + 5 * j));
    assert_near(least, 2 + 1e-9, 1e-9);
  }
  free(x);
  ballpack_destroy(whole);
  ballpack_destroy(first);
  ballpack_destroy(rest);
}

/* The clusters are scanned in single precision, which neither of these scales would fit. */
TEST(clusters_miss_no_ball_at_any_scale) {
  const double scales[] = {1e-90, 1e80};
  for (size_t i = 0; i < LENGTH(scales); ++i) {
    const double r = scales[i];
    ballpack_context* c = make(4, "active-set");
    OK(ballpack_set_double(c, "radius", r));
    OK(ballpack_insert(c, 2100, NULL));
    const double distances[] = {1e3, 1e9, 1e30};
    for (size_t k = 0; k < LENGTH(distances); ++k) {
      const double far = distances[k] * r;
      OK(ballpack_add(c, 1, (double[]){far, -far, far, 0}, NULL));
      assert_int_not_equal(ballpack_add(c, 1, (double[]){far, -far, far, (2 - 1e-12) * r}, NULL),
                           BALLPACK_OK);
      OK(ballpack_add(c, 1, (double[]){far, -far, far, 2 * r}, NULL));
    }
    double center[4];
    for (int more = 0; more < 100; ++more) {
      OK(ballpack_step(c, center));
      assert_at_most(length(4, center), 9 * r);
    }
    assert_valid(c);
    ballpack_destroy(c);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(clusters_miss_no_ball_at_any_scale),
      cmocka_unit_test(many_balls_in_five_dimensions_are_valid_and_repeatable),
      cmocka_unit_test(none_one_and_two_balls),
      cmocka_unit_test(from_one_dimension_to_a_thousand),
      cmocka_unit_test(the_smallest_and_largest_radii),
      cmocka_unit_test(large_packings),
      cmocka_unit_test(circles_stay_on_the_lattice),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
