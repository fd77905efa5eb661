/* Real and complex lines, against closed forms and brute force. */
#include <complex.h>

#include "support.h"

static ballpack_context* lines(bool is_complex, int64_t d, size_t count) {
  ballpack_context* c = packed(is_complex ? 2 * d : d, count);
  OK(ballpack_set_string(c, "objective", is_complex ? "complex_lines" : "lines"));
  return c;
}

static double plain_coherence(const ballpack_context* c, bool is_complex) {
  const size_t d = dimension_of(c);
  double* x = centers_of(c);
  double largest = 0;
  for (size_t i = 0; i < ballpack_count(c); ++i) {
    for (const double *a = x + i * d, *b = x; b < a; b += d) {
      double complex product = 0;
      for (size_t k = 0; k < d; k += is_complex ? 2 : 1)
        product += is_complex ? (a[k] + I * a[k + 1]) * (b[k] - I * b[k + 1]) : a[k] * b[k];
      largest = fmax(largest, cabs(product) / length(d, a) / length(d, b));
    }
  }
  free(x);
  return largest;
}

static void expect_found(bool is_complex, int64_t d, size_t count, double coherence) {
  ballpack_context* c = lines(is_complex, d, count);
  OK(ballpack_set_double(c, "target", coherence + 1e-10));
  OK(ballpack_set_int(c, "iterations", 2000));
  OK(ballpack_search(c));
  if (count <= 100) assert_valid(c);
  if (!(fabs(plain_coherence(c, is_complex) - coherence) < 1e-9))
    fail_msg("%zu lines in %d: %.10f, not %.10f", count, (int)d, plain_coherence(c, is_complex),
             coherence);
  ballpack_destroy(c);
}

static double welch(double d, double n) {
  return sqrt((n - d) / (d * (n - 1)));
}

TEST(coherence_is_brute_force) {
  uint64_t random = 1;
  double points[300 * 18];
  for (int64_t d = 2; d <= 9; ++d) {
    for (int is_complex = 0; is_complex < 2; ++is_complex) {
      ballpack_context* c = lines(is_complex, d, 0);
      for (size_t i = 0; i < LENGTH(points); ++i) points[i] = uniform(&random) - 0.5;
      OK(ballpack_set_points(c, d % 2 == 0 ? 300 : (size_t)d, points));
      const double expected = plain_coherence(c, is_complex);
      assert_near(figure(c, "coherence"), expected, 1e-14);
      assert_near(cos(figure(c, "least_angle_deg") * M_PI / 180), expected, 1e-14);
      assert_at_most(figure(c, "coherence_bound"), expected);
      OK(ballpack_set_string(c, "objective", "angle"));
      assert_true(isnan(figure(c, "coherence")) && isnan(figure(c, "coherence_bound")));
      ballpack_destroy(c);
    }
  }
}

/* With no limit of hops or time to speak of, only the bound can end these. */
TEST(a_search_ends_at_each_bound) {
  const struct {
    bool is_complex;
    int64_t d;
    size_t count;
    double bound;
  } rows[] = {{false, 5, 4, 0},     {false, 3, 6, 1 / sqrt(5)}, {true, 3, 11, 1 / sqrt(3)},
              {false, 8, 120, 0.5}, {true, 4, 40, 1 / sqrt(3)}, {true, 5, 25, 1 / sqrt(6)}};
  for (size_t i = 0; i < LENGTH(rows); ++i) {
    ballpack_context* c = lines(rows[i].is_complex, rows[i].d, rows[i].count);
    OK(ballpack_set_string(c, "iterations", "1e15"));
    OK(ballpack_search(c));
    assert_near(figure(c, "coherence_bound"), rows[i].bound, 1e-15);
    assert_near(plain_coherence(c, rows[i].is_complex), rows[i].bound, 1e-10);
    ballpack_destroy(c);
  }
}

TEST(each_family_of_tight_frames_meets_welchs_bound) {
  const int real[][2] = {{9, 10},  {13, 26}, {6, 16},   {10, 16},  {7, 28},
                         {15, 36}, {21, 36}, {22, 176}, {23, 276}, {35, 120}};
  const int others[][2] = {{6, 12},  {13, 27}, {9, 73},  {13, 40}, {10, 25}, {12, 45},
                           {13, 65}, {8, 16},  {11, 22}, {7, 49},  {10, 100}};
  for (size_t i = 0; i < LENGTH(real); ++i)
    expect_found(false, real[i][0], (size_t)real[i][1], welch(real[i][0], real[i][1]));
  for (size_t i = 0; i < LENGTH(others); ++i)
    expect_found(true, others[i][0], (size_t)others[i][1], welch(others[i][0], others[i][1]));
}

TEST(larger_families_have_their_coherence) {
  expect_found(true, 8, 72, 1 / sqrt(8));
  expect_found(true, 9, 90, 1.0 / 3);
  expect_found(true, 6, 37, 1 / sqrt(6));
  expect_found(true, 10, 120, sqrt(11) / 10);
  expect_found(true, 6, 126, 0.5);
  expect_found(true, 5, 45, 0.5);
  expect_found(false, 16, 144, 0.25);
  expect_found(false, 7, 63, 0.5);
  expect_found(false, 2, 9, cos(M_PI / 9));
}

/* Lines in the complex plane are points on a sphere, at twice their angle. */
TEST(the_search_finds_optima_that_meet_no_bound) {
  expect_found(false, 3, 7, 1 / sqrt(3));
  expect_found(true, 3, 5, (sqrt(13) - 1) / 6);
  expect_found(true, 2, 12, sqrt((1 + 1 / sqrt(5)) / 2));
}

TEST(refine_tightens_and_threads_change_no_bit) {
  const int rows[][3] = {{0, 3, 30}, {1, 3, 14}, {0, 40, 320}, {1, 16, 400}};
  for (size_t i = 0; i < LENGTH(rows); ++i) {
    ballpack_context* one = lines(rows[i][0], rows[i][1], (size_t)rows[i][2]);
    OK(ballpack_set_int(one, "iterations", i < 2 ? 40 : 1));
    ballpack_context* two = ballpack_clone(one);
    OK(ballpack_set_int(two, "threads", 2));
    OK(ballpack_search(one));
    OK(ballpack_search(two));
    assert_int_equal(balls_hash(one), balls_hash(two));
    const double found = plain_coherence(one, rows[i][0]);
    assert_at_most(found, i < 2 ? 0.91 : 2 * figure(one, "coherence_bound"));
    if (i < 2) {
      OK(ballpack_truncate(one, (size_t)rows[i][2] - 3));
      OK(ballpack_refine(one));
      assert_at_most(plain_coherence(one, rows[i][0]), found - 1e-3);
      assert_valid(one);
    }
    ballpack_destroy(one);
    ballpack_destroy(two);
  }
}

TEST(files_hold_unit_vectors) {
  const char* const paths[] = {"a.csv", "a.npy", "a.mat", "a.txt", "3x5_new.txt", "a.bvec"};
  for (size_t i = 0; i < LENGTH(paths); ++i) {
    const bool is_complex = i < 5;
    ballpack_context* c = lines(is_complex, 3, 5);
    ballpack_context* loaded = ballpack_create();
    double units[30];
    OK(ballpack_refine(c));
    OK(ballpack_get_unit_vectors(c, units));
    OK(ballpack_save(c, paths[i], NULL));
    OK(ballpack_load(loaded, paths[i], NULL));
    assert_true(dimension_of(loaded) == dimension_of(c) && ballpack_count(loaded) == 5);
    double* x = centers_of(loaded);
    assert_near(apart(5 * dimension_of(c), x, units), 0, 1e-15);
    assert_near(length(dimension_of(c), x), 1, 1e-15);
    free(x);
    ballpack_destroy(c);
    ballpack_destroy(loaded);
  }
}

TEST(the_game_of_sloanes_has_all_real_parts_first) {
  ballpack_context* c = ballpack_create();
  write_text("2x2_abc.txt", "1\n0\n0.6\n0\n0\n0\n0\n0.8\n");
  OK(ballpack_load(c, "2x2_abc.txt", NULL));
  double* x = centers_of(c);
  assert_memory_equal(x, ((const double[]){1, 0, 0, 0, 0.6, 0, 0, 0.8}), 8 * sizeof *x);
  assert_near(figure(c, "coherence"), 0.6, 1e-15);
  write_text("2x3_abc.txt", "1\n0\n0.6\n0\n0\n0\n0\n0.8\n");
  assert_refused(c, ballpack_load(c, "2x3_abc.txt", NULL), BALLPACK_ERROR_FORMAT, "name promises");
  OK(ballpack_save(c, "b", "sloanes"));
  assert_refused(c, ballpack_load(c, "b", "sloanes"), BALLPACK_ERROR_FORMAT, "-d 6");
  OK(ballpack_truncate(c, 0));
  OK(ballpack_load(c, "b", "sloanes"));
  assert_near(figure(c, "coherence"), 0.6, 1e-15);
  free(x);
  ballpack_destroy(c);
}

TEST(what_gives_no_lines_is_refused) {
  ballpack_context* c = lines(false, 3, 4);
  double units[12];
  assert_true(isnan(figure(c, "coherence")));
  assert_refused(c, ballpack_get_unit_vectors(c, units), BALLPACK_ERROR_STATE, "zero vector");
  assert_refused(c, ballpack_save(c, "a.csv", NULL), BALLPACK_ERROR_STATE, "zero vector");
  OK(ballpack_save(c, "a.json", NULL));
  OK(ballpack_load(c, "a.json", NULL));
  write_text("zero.csv", "x,y,z\n1,0,0\n0,0,0\n0,1,0\n");
  assert_refused(c, ballpack_load(c, "zero.csv", NULL), BALLPACK_ERROR_FORMAT, "line 3");
  OK(ballpack_set_string(c, "objective", "complex_lines"));
  assert_refused(c, ballpack_search(c), BALLPACK_ERROR_STATE, "even dimension");
  OK(ballpack_set_string(c, "objective", "lines"));
  OK(ballpack_insert(c, 1, (const double[]){2}));
  assert_refused(c, ballpack_refine(c), BALLPACK_ERROR_STATE, "equal radii");
  ballpack_destroy(c);
  c = lines(true, 1, 2);
  assert_refused(c, ballpack_search(c), BALLPACK_ERROR_STATE, "one line");
  OK(ballpack_truncate(c, 1));
  OK(ballpack_search(c));
  assert_near(figure(c, "coherence"), 0, 0);
  ballpack_destroy(c);
}

int main(void) {
  spare_the_thread_sanitizer();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(coherence_is_brute_force),
      cmocka_unit_test(a_search_ends_at_each_bound),
      cmocka_unit_test(each_family_of_tight_frames_meets_welchs_bound),
      cmocka_unit_test(larger_families_have_their_coherence),
      cmocka_unit_test(the_search_finds_optima_that_meet_no_bound),
      cmocka_unit_test(refine_tightens_and_threads_change_no_bit),
      cmocka_unit_test(files_hold_unit_vectors),
      cmocka_unit_test(the_game_of_sloanes_has_all_real_parts_first),
      cmocka_unit_test(what_gives_no_lines_is_refused),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
