/* Unequal radii, and the inputs on which packers tend to overlap, hang or crash. */
#include "support.h"

enum { MOST = 300 };

/* These inputs keep Ipopt busy for minutes under AddressSanitizer, which cannot see into it. */
#ifdef __SANITIZE_ADDRESS__
#define SOLVERS 1
#else
#define SOLVERS solver_count
#endif

static size_t count_for(size_t solver) {
  return solver == 0 ? MOST : 7;
}

/* Packs the list at once and step by step; returns the first radius. */
static double pack_both_ways(size_t solver, int64_t dimension, size_t count, const double* radii) {
  ballpack_context* context = make(dimension, solvers[solver]);
  OK(ballpack_insert(context, count, radii));
  assert_valid(context);
  double* stored = radii_of(context);
  assert_memory_equal(stored, radii, count * sizeof(double));
  free(stored);
  const double container = radius_of(context);

  OK(ballpack_truncate(context, 0));
  for (size_t i = 0; i < count && i < 100; ++i) {
    OK(ballpack_set_double(context, "radius", radii[i]));
    OK(ballpack_step(context, NULL));
  }
  assert_valid(context);
  ballpack_destroy(context);
  return container;
}

static void fill(double* radii, double radius) {
  for (size_t i = 0; i < MOST; ++i) radii[i] = radius;
}

TEST(one_ball_far_smaller_than_the_rest) {
  double radii[MOST];
  fill(radii, 1);
  radii[4] = 1e-7;
  for (size_t s = 0; s < SOLVERS; ++s) {
    for (int64_t d = 2; d <= 4; ++d) {
      assert_at_most(pack_both_ways(s, d, count_for(s), radii), s == 0 ? 19.5 : 7);
    }
  }
}

TEST(one_ball_far_larger_than_the_rest) {
  double radii[MOST];
  fill(radii, 1);
  radii[4] = 1e5;
  for (size_t s = 0; s < SOLVERS; ++s) {
    for (int64_t d = 2; d <= 4; ++d) {
      assert_near(pack_both_ways(s, d, count_for(s), radii), 1e5 + 2, 1e-2);
    }
  }
}

TEST(radii_over_nine_decades_at_any_scale) {
  const double scales[] = {1, 1e-9, 1e9};
  for (size_t s = 0; s < SOLVERS; ++s) {
    for (size_t i = s == 0 ? 0 : s; i < (s == 0 ? LENGTH(scales) : s + 1); ++i) {
      uint64_t seed = 7;
      double radii[MOST] = {scales[i], 1e-9 * scales[i]};
      for (size_t k = 2; k < MOST; ++k) radii[k] = scales[i] * pow(10, -9 * uniform(&seed));
      for (int64_t d = 1; d <= 4; d += s == 0 ? 1 : 2) {
        const double container = pack_both_ways(s, d, count_for(s), radii);
        if (d > 1) assert_at_most(container, 4.5 * scales[i]);
      }
    }
  }
}

TEST(many_ties_scale_with_the_list) {
  for (int64_t d = 2; d <= 4; ++d) {
    double containers[3];
    const double scales[] = {1, 1e-9, 1e9};
    for (size_t i = 0; i < LENGTH(scales); ++i) {
      double radii[MOST];
      for (size_t k = 0; k < MOST; ++k) radii[k] = scales[i] * (double)(1 + k % 3);
      containers[i] = pack_both_ways(0, d, MOST, radii) / scales[i];
      assert_near(containers[i], containers[0], 0.03 * containers[0]);
    }
  }
}

TEST(small_balls_fill_the_holes) {
  for (size_t s = 0; s < SOLVERS && s < 2; ++s) {
    for (int64_t d = 2; d <= 5; ++d) {
      ballpack_context* context = packed(d, 60);
      const double before = radius_of(context);
      OK(ballpack_set_string(context, "solver", solvers[s]));
      OK(ballpack_set_double(context, "radius", 0.15));
      OK(ballpack_insert(context, s == 0 ? 60 : 4, NULL));
      assert_near(radius_of(context), before, 0);
      assert_valid(context);
      ballpack_destroy(context);
    }
  }
}

/* The bounds are those of packSiblings in d3-hierarchy 3.1.3. */
TEST(radii_one_to_n_beat_the_front_chain) {
  static double radii[1000];
  for (size_t i = 0; i < LENGTH(radii); ++i) radii[i] = (double)i + 1;
  assert_at_most(pack_both_ways(0, 2, 100, radii), 669.7 * 0.98);
  assert_at_most(pack_both_ways(0, 2, 1000, radii), 20069 * 0.995);
}

TEST(balls_added_far_away_do_not_matter) {
  const double distances[] = {1e6, 1e15, 1e100};
  for (size_t s = 0; s < SOLVERS; ++s) {
    for (int64_t d = 2; d <= 4; d += 2) {
      for (size_t i = 0; i < LENGTH(distances); ++i) {
        double far[4 * 40] = {0};
        for (int64_t k = 0; k < 40; ++k) {
          far[k * d] = distances[i], far[k * d + 1] = 2.0 * (double)k;
        }
        ballpack_context* context = holding(d, s == 0 ? 40 : 2, far, 1);
        OK(ballpack_set_string(context, "solver", solvers[s]));
        for (int k = 0; k < 3; ++k) {
          double center[4];
          OK(ballpack_step(context, center));
          /* The paper's starts are as far out as the farthest ball, where its solves fail. */
          assert_at_most(length((size_t)d, center), k == 0 ? 0 : s < 2 ? 2 + 1e-6 : 4 + 1e-6);
        }
        assert_valid(context);
        ballpack_destroy(context);
      }
    }
  }
}

TEST(balls_added_on_one_line) {
  for (size_t s = 0; s < SOLVERS; ++s) {
    for (int64_t d = 2; d <= 5; ++d) {
      double line[5 * 20] = {0};
      for (int64_t k = 0; k < 20; ++k) line[k * d] = 2.0 * (double)k - 19;
      ballpack_context* context = holding(d, 20, line, 1);
      OK(ballpack_set_string(context, "solver", solvers[s]));
      double center[5];
      OK(ballpack_step(context, center));
      if (s < 2) assert_near(length((size_t)d, center), sqrt(3), 1e-6);
      OK(ballpack_insert(context, s == 0 ? 200 : 3, NULL));
      assert_valid(context);
      ballpack_destroy(context);
    }
  }
}

/* A cubic grid of side 2 · half + 1 with the site (offset, 0, …) left empty. */
static ballpack_context* grid_with_vacancy(int64_t dimension, int half, double spacing,
                                           int offset) {
  ballpack_context* context = make(dimension, "active-set");
  const int side = 2 * half + 1;
  for (int site = 0; site < (int)pow(side, (double)dimension); ++site) {
    double center[4];
    bool vacant = true;
    for (int k = 0, rest = site; k < dimension; ++k, rest /= side) {
      const int place = rest % side - half;
      center[k] = spacing * place;
      vacant = vacant && place == (k == 0 ? offset : 0);
    }
    if (!vacant) OK(ballpack_add(context, 1, center, NULL));
  }
  return context;
}

static void expect_next_ball_near(ballpack_context* context, double first_coordinate, double miss) {
  double center[4];
  OK(ballpack_step(context, center));
  assert_at_most(apart(dimension_of(context), center, (double[4]){first_coordinate}), miss);
  assert_valid(context);
  ballpack_destroy(context);
}

TEST(a_cavity_is_found) {
  for (int64_t d = 1; d <= 3; ++d) {
    for (int offset = 0; offset <= 3; ++offset) {
      expect_next_ball_near(grid_with_vacancy(d, 5, 2, offset), 2 * offset, 0);
      expect_next_ball_near(grid_with_vacancy(d, 5, 2.01, offset), 2.01 * offset, 0.05);
    }
  }
  expect_next_ball_near(grid_with_vacancy(4, 2, 2, 0), 0, 0);
}

/* One large ball is taken out of a packing; a ball of half its size then belongs in that hole. */
TEST(a_cavity_is_found_in_higher_dimensions) {
  for (int64_t d = 4; d <= 6; ++d) {
    double pair[12] = {0};
    pair[d] = 3;
    ballpack_context* context = make(d, "active-set");
    OK(ballpack_add(context, 2, pair, (double[]){1, 2}));
    OK(ballpack_insert(context, 600, NULL));
    double* centers = centers_of(context);
    ballpack_context* hollow = holding(d, 1, centers, 1);
    OK(ballpack_add(hollow, 600, centers + 2 * d, NULL));
    double center[6];
    OK(ballpack_step(hollow, center));
    assert_near(length((size_t)d, center), 2, 1e-6);
    free(centers);
    ballpack_destroy(context);
    ballpack_destroy(hollow);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_ball_far_smaller_than_the_rest),
      cmocka_unit_test(one_ball_far_larger_than_the_rest),
      cmocka_unit_test(radii_over_nine_decades_at_any_scale),
      cmocka_unit_test(many_ties_scale_with_the_list),
      cmocka_unit_test(small_balls_fill_the_holes),
      cmocka_unit_test(radii_one_to_n_beat_the_front_chain),
      cmocka_unit_test(balls_added_far_away_do_not_matter),
      cmocka_unit_test(balls_added_on_one_line),
      cmocka_unit_test(a_cavity_is_found),
      cmocka_unit_test(a_cavity_is_found_in_higher_dimensions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
