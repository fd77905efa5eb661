/* Promise 3. */
#include "support.h"

static const struct {
  int64_t dimension;
  size_t count;
} cases[] = {{1, 30}, {2, 400}, {3, 300}, {4, 300}, {8, 700}, {40, 700}};

TEST(one_two_and_five_threads_give_the_same_bits) {
  const int64_t threads[] = {1, 2, 5, 0};
  for (size_t s = 0; s < solver_count; ++s) {
    for (size_t i = s == 0 ? 0 : 3; i < (s == 0 ? LENGTH(cases) : 4); ++i) {
      uint64_t hashes[LENGTH(threads)];
      for (size_t t = 0; t < LENGTH(threads); ++t) {
        ballpack_context* c = make(cases[i].dimension, solvers[s]);
        OK(ballpack_set_int(c, "threads", threads[t]));
        OK(ballpack_insert(c, s == 0 ? cases[i].count : 8, NULL));
        hashes[t] = balls_hash(c);
        assert_int_equal(hashes[t], hashes[0]);
        ballpack_destroy(c);
      }
    }
  }
}

TEST(insert_is_that_many_steps_and_a_clone_goes_on_alike) {
  for (size_t s = 0; s < solver_count; ++s) {
    for (size_t i = 0; i < (s == 0 ? LENGTH(cases) : 2); ++i) {
      const size_t count = s == 0 ? cases[i].count : 9;
      ballpack_context* whole = make(cases[i].dimension, solvers[s]);
      ballpack_context* stepped = ballpack_clone(whole);
      OK(ballpack_insert(whole, count, NULL));
      for (size_t ball = 0; ball < count; ++ball) {
        double center[40];
        double expected[40];
        OK(ballpack_step(stepped, center));
        OK(ballpack_get_centers(whole, ball, 1, expected));
        assert_memory_equal(center, expected, (size_t)cases[i].dimension * sizeof(double));
        if (ball % 37 != 5) continue;
        ballpack_context* clone = ballpack_clone(stepped);
        ballpack_destroy(stepped);
        stepped = clone;
      }
      assert_int_equal(fingerprint(stepped), fingerprint(whole));
      ballpack_destroy(whole);
      ballpack_destroy(stepped);
    }
  }
}

/* A clone starts with empty caches, so this shows that they never change an answer. */
TEST(a_clone_goes_on_alike_while_the_radius_changes) {
  uint64_t seed = 5;
  for (int64_t d = 1; d <= 4; ++d) {
    ballpack_context* c = make(d, "active-set");
    for (int ball = 0; ball < 250; ++ball) {
      const double radius = ball < 120 ? 2 - ball * 0.01 : 0.2 + uniform(&seed);
      if (ball < 150 || ball % 20 == 0) OK(ballpack_set_double(c, "radius", radius));
      ballpack_context* clone = ballpack_clone(c);
      OK(ballpack_step(c, NULL));
      OK(ballpack_step(clone, NULL));
      assert_int_equal(balls_hash(clone), balls_hash(c));
      ballpack_destroy(clone);
    }
    ballpack_destroy(c);
  }
}

TEST(doubling_every_radius_doubles_every_coordinate) {
  for (size_t s = 0; s < solver_count; ++s) {
    for (int64_t d = 2; d <= 5; d += s == 0 ? 1 : 3) {
      const size_t count = s == 0 ? 300 : 8;
      double* centers[2];
      for (int twice = 0; twice < 2; ++twice) {
        double radii[300];
        for (size_t i = 0; i < count; ++i) {
          radii[i] = (i % 2 ? 0.3 : 0.3 + 0.001 * (double)i) * (1 + twice);
        }
        ballpack_context* c = make(d, solvers[s]);
        OK(ballpack_insert(c, count, radii));
        centers[twice] = centers_of(c);
        ballpack_destroy(c);
      }
      for (size_t i = 0; i < count * (size_t)d; ++i) {
        assert_near(centers[1][i], 2 * centers[0][i], 0);
      }
      free(centers[0]);
      free(centers[1]);
    }
  }
}

TEST(the_seed_matters_and_a_refused_call_does_not) {
  for (int64_t d = 2; d <= 5; ++d) {
    ballpack_context* plain = packed(d, 90);
    ballpack_context* c = packed(d, 50);
    assert_int_equal(ballpack_add(c, 2, (double[10]){50}, NULL), BALLPACK_ERROR_OVERLAP);
    OK(ballpack_insert(c, 40, NULL));
    assert_int_equal(balls_hash(c), balls_hash(plain));
    OK(ballpack_truncate(c, 0));
    OK(ballpack_set_int(c, "seed", 2));
    OK(ballpack_insert(c, 90, NULL));
    assert_int_not_equal(balls_hash(c), balls_hash(plain));
    ballpack_destroy(c);
    ballpack_destroy(plain);
  }
}

TEST(radii_are_placed_largest_first) {
  ballpack_context* c = make(1, "active-set");
  OK(ballpack_insert(c, 3, (double[]){1, 5, 2}));
  double x[3];
  OK(ballpack_get_centers(c, 0, 3, x));
  assert_near(fabs(x[0]), 6, 1e-8);
  assert_near(x[1], 0, 0);
  assert_near(fabs(x[2]), 7, 1e-8);
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_two_and_five_threads_give_the_same_bits),
      cmocka_unit_test(insert_is_that_many_steps_and_a_clone_goes_on_alike),
      cmocka_unit_test(a_clone_goes_on_alike_while_the_radius_changes),
      cmocka_unit_test(doubling_every_radius_doubles_every_coordinate),
      cmocka_unit_test(the_seed_matters_and_a_refused_call_does_not),
      cmocka_unit_test(radii_are_placed_largest_first),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
