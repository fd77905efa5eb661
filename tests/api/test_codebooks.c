#include "support.h"

static double q(double x) {
  return erfc(x / sqrt(2)) / 2;
}

static void shuffle_points(double* points, size_t count, uint64_t seed) {
  for (size_t i = count - 1; seed != 0 && i > 0; --i) {
    const size_t j = (size_t)(uniform(&seed) * (double)(i + 1));
    double held[2];
    memcpy(held, points + 2 * i, sizeof held);
    memmove(points + 2 * i, points + 2 * j, sizeof held);
    memcpy(points + 2 * j, held, sizeof held);
  }
}

/* Seed 0 leaves the order as it is. */
static ballpack_context* qam(int side, double turn, uint64_t seed) {
  static double points[2 * 4096];
  for (int i = 0; i < side * side; ++i) {
    const int row = i / side;
    const double x = 2 * (i % side) - side + 1;
    const double y = 2 * row - side + 1;
    points[2 * i] = x * cos(turn) - y * sin(turn),
               points[2 * i + 1] = x * sin(turn) + y * cos(turn);
  }
  shuffle_points(points, (size_t)side * side, seed);
  return holding(2, (size_t)side * side, points, turn == 0 ? 1 : 0.9);
}

static void expect_figures(ballpack_context* c, double energy, double papr, double efficiency,
                           double neighbors) {
  assert_near(figure(c, "mean_energy"), energy, 1e-12);
  assert_near(figure(c, "papr_db"), 10 * log10(papr), 1e-12);
  assert_near(figure(c, "power_efficiency_db"), 10 * log10(efficiency), 1e-12);
  assert_near(figure(c, "mean_neighbors"), neighbors, 1e-12);
  ballpack_destroy(c);
}

TEST(figures_have_their_closed_forms) {
  expect_figures(holding(1, 2, (double[]){1, -1}, 1), 1, 1, 1, 1);
  expect_figures(qam(2, 0, 0), 2, 1, 1, 2);
  expect_figures(qam(4, 0, 0), 10, 1.8, 0.4, 3);
  expect_figures(holding(3, 4, (double[]){1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1}, 1), 3, 1,
                 4.0 / 3, 3);
  double cross[8][4] = {{0}};
  for (int i = 0; i < 8; ++i) cross[i][i / 2] = i % 2 ? 1 : -1;
  expect_figures(holding(4, 8, cross[0], 0.5), 1, 1, 1.5, 6);
}

TEST(union_bounds_have_their_closed_forms) {
  ballpack_context* bpsk = holding(1, 2, (double[]){3, -3}, 1);
  ballpack_context* qpsk = qam(2, 0, 0);
  for (int db = -5; db <= 20; db += 5) {
    const double near = q(sqrt(2 * pow(10, db / 10.0)));
    const double far = q(sqrt(4 * pow(10, db / 10.0)));
    double rate = 0;
    OK(ballpack_bit_error_bound(bpsk, db, &rate));
    assert_near(rate, near, 1e-12 * near);
    OK(ballpack_symbol_error_bound(qpsk, db, &rate));
    assert_near(rate, 2 * near + far, 1e-12 * near);
    OK(ballpack_bit_error_bound(qpsk, db, &rate));
    assert_near(rate, near + far, 1e-12 * near);
  }
  ballpack_destroy(bpsk);
  ballpack_destroy(qpsk);
}

static void expect_gray(ballpack_context* c) {
  const double energy = figure(c, "mean_energy");
  const double least = figure(c, "min_distance");
  OK(ballpack_label(c));
  assert_near(figure(c, "mean_energy"), energy, 1e-12 * energy);
  double* x = centers_of(c);
  for (size_t i = 0; i < ballpack_count(c); ++i) {
    for (size_t j = 0; j < i; ++j) {
      if (apart(2, x + 2 * i, x + 2 * j) < 1.01 * least) {
        assert_int_equal(__builtin_popcountl(i ^ j), 1);
      }
    }
  }
  free(x);
  assert_valid(c);
  ballpack_destroy(c);
}

TEST(shuffled_psk_and_qam_get_gray_labels) {
  for (uint64_t seed = 1; seed <= 6; ++seed) {
    double psk[16];
    for (int i = 0; i < 8; ++i) psk[2 * i] = cos(M_PI * i / 4), psk[2 * i + 1] = sin(M_PI * i / 4);
    shuffle_points(psk, 8, seed);
    expect_gray(holding(2, 8, psk, 0.3));
    expect_gray(qam(4, seed % 2 ? 0 : 0.4, seed));
    expect_gray(qam(8, seed % 2 ? 0 : 0.4, seed));
  }
  expect_gray(qam(64, 0, 1));
}

TEST(labels_lower_the_bit_error_bound) {
  ballpack_context* c = packed(4, 256);
  double before = 0;
  double after = 0;
  OK(ballpack_bit_error_bound(c, 12, &before));
  OK(ballpack_label(c));
  OK(ballpack_bit_error_bound(c, 12, &after));
  assert_at_most(after, 0.72 * before);
  ballpack_destroy(c);
}

TEST(normalizing_keeps_touching_balls_valid) {
  const char* const names[] = {"mean_energy", "peak_energy", "min_distance", "container_radius"};
  uint64_t seed = 1;
  ballpack_context* c = qam(8, 0, 0);
  const double efficiency = figure(c, "power_efficiency_db");
  for (int round = 0; round < 40; ++round) {
    const double value = pow(10, 40 * uniform(&seed) - 20);
    OK(ballpack_normalize(c, names[round % 4], value));
    assert_near(figure(c, names[round % 4]), value, 1e-12 * value);
    assert_valid(c);
  }
  assert_near(figure(c, "power_efficiency_db"), efficiency, 1e-10);
  ballpack_destroy(c);
}

static void expect_brute_force(ballpack_context* c, const double* points, size_t count) {
  const size_t d = dimension_of(c);
  double* centers = centers_of(c);
  size_t* indices = calloc(count, sizeof *indices);
  OK(ballpack_nearest(c, count, points, indices));
  for (size_t i = 0; i < count; ++i) {
    size_t best = 0;
    double least = INFINITY;
    for (size_t ball = 0; ball < ballpack_count(c); ++ball) {
      double sum = 0;
      for (size_t k = 0; k < d; ++k) {
        const volatile double term =
            pow(points[i * d + k] - centers[ball * d + k], 2); /* not fused */
        sum += term;
      }
      if (sum < least) least = sum, best = ball;
    }
    assert_int_equal(indices[i], best);
  }
  free(centers);
  free(indices);
}

TEST(nearest_is_brute_force) {
  enum { POINTS = 203 };
  static double points[POINTS * 24];
  const int64_t dimensions[] = {1, 2, 3, 8, 24};
  uint64_t seed = 1;
  for (size_t i = 0; i < LENGTH(dimensions); ++i) {
    const size_t d = (size_t)dimensions[i];
    ballpack_context* c = make(dimensions[i], "active-set");
    for (size_t more = 1; more < 1000; more *= 30) {
      OK(ballpack_insert(c, more, NULL));
      for (size_t k = 0; k < POINTS * d; ++k) {
        const size_t point = k / d;
        points[k] =
            (uniform(&seed) - 0.5) * (point < 150 ? radius_of(c) : pow(10, (double)point - 175));
      }
      expect_brute_force(c, points, POINTS);
    }
    ballpack_destroy(c);
  }
}

TEST(ties_go_to_the_lowest_index) {
  static double grid[2 * 15 * 15];
  for (int i = 0; i < 15 * 15; ++i) {
    const int row = i / 15;
    grid[2 * i] = i % 15 - 7, grid[2 * i + 1] = row - 7;
  }
  for (int side = 4; side <= 64; side *= 4) {
    ballpack_context* c = qam(side, 0, 3);
    expect_brute_force(c, grid, LENGTH(grid) / 2);
    ballpack_destroy(c);
  }
}

TEST(bad_input) {
  ballpack_context* c = packed(3, 6);
  double x[] = {0, NAN, 0};
  size_t index = 0;
  assert_refused(c, ballpack_label(c), BALLPACK_ERROR_STATE, "power of two, not 6");
  assert_refused(c, ballpack_bit_error_bound(c, 5, x), BALLPACK_ERROR_STATE, "power of two");
  assert_refused(c, ballpack_symbol_error_bound(c, NAN, x), BALLPACK_ERROR_VALUE, "nan");
  assert_refused(c, ballpack_symbol_error_bound(c, 5, NULL), BALLPACK_ERROR_NULL, "out");
  assert_refused(c, ballpack_normalize(c, "mean", 1), BALLPACK_ERROR_NAME, "\"mean_energy\"");
  assert_refused(c, ballpack_normalize(c, NULL, 1), BALLPACK_ERROR_NULL, "figure");
  assert_refused(c, ballpack_normalize(c, "peak_energy", -1), BALLPACK_ERROR_VALUE, "-1");
  assert_refused(c, ballpack_normalize(c, "min_distance", 1e200), BALLPACK_ERROR_VALUE, "1e100");
  assert_refused(c, ballpack_nearest(c, 1, x, &index), BALLPACK_ERROR_VALUE, "1 of point 0");
  assert_refused(c, ballpack_nearest(c, 1, NULL, &index), BALLPACK_ERROR_NULL, "points");
  assert_refused(c, ballpack_nearest(c, 1, x, NULL), BALLPACK_ERROR_NULL, "indices");
  assert_refused(c, ballpack_nearest(c, SIZE_MAX, x, &index), BALLPACK_ERROR_LIMIT, "overflows");
  OK(ballpack_truncate(c, 1));
  assert_refused(c, ballpack_normalize(c, "mean_energy", 1), BALLPACK_ERROR_STATE, "is 0");
  assert_refused(c, ballpack_symbol_error_bound(c, 5, x), BALLPACK_ERROR_STATE, "two balls");
  OK(ballpack_truncate(c, 0));
  assert_refused(c, ballpack_nearest(c, 1, x, &index), BALLPACK_ERROR_STATE, "no balls");
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(figures_have_their_closed_forms),
      cmocka_unit_test(union_bounds_have_their_closed_forms),
      cmocka_unit_test(shuffled_psk_and_qam_get_gray_labels),
      cmocka_unit_test(labels_lower_the_bit_error_bound),
      cmocka_unit_test(normalizing_keeps_touching_balls_valid),
      cmocka_unit_test(nearest_is_brute_force),
      cmocka_unit_test(ties_go_to_the_lowest_index),
      cmocka_unit_test(bad_input),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
