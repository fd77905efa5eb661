/* What is saved loads again, and what is loaded is a valid packing or is refused. */
#include "support.h"

static ballpack_context* loaded(const char* path, const char* format) {
  ballpack_context* c = ballpack_create();
  if (ballpack_load(c, path, format) != BALLPACK_OK) fail_msg("%s", ballpack_last_error(c));
  assert_valid(c);
  return c;
}

TEST(formats_with_radii_give_the_same_bits_back) {
  const char* const paths[] = {"a.json", "a.csv", "a.tsv", "a.txt", "A.DAT", "a.mat"};
  for (int64_t dimension = 1; dimension <= 9; dimension += 2) {
    ballpack_context* c = make(dimension, "active-set");
    for (int round = 0; round < 3; ++round) {
      for (size_t i = 0; i < LENGTH(paths); ++i) {
        OK(ballpack_save(c, paths[i], NULL));
        ballpack_context* back = loaded(paths[i], NULL);
        assert_int_equal(dimension_of(back), dimension);
        assert_int_equal(balls_hash(back), balls_hash(c));
        ballpack_destroy(back);
      }
      const double far[9] = {3e21, -0.0, 5e-324};
      OK(round == 0 ? ballpack_add(c, 1, far, NULL)
                    : ballpack_insert(c, 3, (double[]){0.1, 1.0 / 3, 7}));
    }
    ballpack_destroy(c);
  }
}

TEST(pac_and_xyz_give_the_same_bits_back) {
  const char* const paths[] = {"a.pac", "a.xyz"};
  for (int64_t dimension = 1; dimension <= 5; ++dimension) {
    ballpack_context* c = make(dimension, "active-set");
    OK(ballpack_insert(c, 3, (double[]){0.1, 1.0 / 3, 7}));
    for (size_t i = 0; i < (dimension <= 3 ? 2 : 1); ++i) {
      OK(ballpack_save(c, paths[i], NULL));
      assert_int_equal(rename(paths[i], "nameless"), 0);
      ballpack_context* back = loaded("nameless", NULL);
      assert_int_equal(remove("nameless"), 0);
      assert_int_equal(balls_hash(back), balls_hash(c));
      ballpack_destroy(back);
    }
    ballpack_destroy(c);
  }
}

TEST(bare_points_keep_their_bits_and_become_touching_balls) {
  const char* const paths[] = {"a.npy", "a.mod", "a.h"};
  ballpack_context* c = packed(2, 50);
  double* centers = centers_of(c);
  for (size_t i = 0; i < LENGTH(paths); ++i) {
    OK(ballpack_save(c, paths[i], NULL));
    ballpack_context* back = loaded(paths[i], NULL);
    double* again = centers_of(back);
    double* radii = radii_of(back);
    assert_memory_equal(again, centers, 100 * sizeof(double));
    assert_near(radii[49], figure(c, "min_distance") / 2, 1e-15);
    free(again);
    free(radii);
    ballpack_destroy(back);
  }
  free(centers);
  ballpack_destroy(c);
}

TEST(packomania_needs_no_repair_and_fits_the_unit_container) {
  for (size_t count = 1; count < 40; count += 2) {
    ballpack_context* c = packed(3, count);
    OK(ballpack_save(c, "a.txt", "packomania"));
    ballpack_context* back = loaded("a.txt", NULL);
    double* radii = radii_of(back);
    assert_int_equal(ballpack_count(back), count);
    assert_near(radius_of(back), 1, 1e-14);
    assert_near(radii[0] * radius_of(c), 1, 1e-14);
    free(radii);
    OK(ballpack_insert(c, 1, (double[]){2}));
    assert_refused(c, ballpack_save(c, "a.txt", "packomania"), BALLPACK_ERROR_FORMAT,
                   "equal balls");
    ballpack_destroy(back);
    ballpack_destroy(c);
  }
}

TEST(json_restores_the_parameters_that_travel) {
  ballpack_context* c = packed(3, 8);
  const char* const settings[][2] = {{"seed", "9007199254740993"}, {"radius", "0.1"},
                                     {"objective", "energy"},      {"max_radius", "1e+21"},
                                     {"iterations", "70"},         {"solver", "paper"}};
  for (size_t i = 0; i < LENGTH(settings); ++i) {
    if (i + 1 < LENGTH(settings) || solver_count > 1) {
      OK(ballpack_set_string(c, settings[i][0], settings[i][1]));
    }
  }
  OK(ballpack_label(c));
  const uint64_t expected = fingerprint(c);
  OK(ballpack_set_int(c, "threads", 7));
  OK(ballpack_save(c, "first", "json"));
  ballpack_context* back = loaded("first", NULL);
  assert_int_equal(fingerprint(back), expected);
  OK(ballpack_save(back, "second.json", NULL));
  char* first = read_file("first", NULL);
  char* second = read_file("second.json", NULL);
  assert_string_equal(first, second);
  assert_non_null(strstr(second, "\"labelled\": true"));
  free(first);
  free(second);
  ballpack_destroy(back);
  ballpack_destroy(c);
}

TEST(the_sample_of_version_1_opens) {
  ballpack_context* c = loaded(SAMPLES "/version-1.json", NULL);
  double centers[6];
  double radii[3];
  int64_t seed = 0;
  OK(ballpack_get_centers(c, 0, 3, centers));
  OK(ballpack_get_radii(c, 0, 3, radii));
  OK(ballpack_get_int(c, "seed", &seed));
  assert_memory_equal(centers, ((double[]){0, -0.0, 3, 0.1, 0.30000000000000004, -4.5}),
                      sizeof centers);
  assert_memory_equal(radii, ((double[]){1, 2, 0.5}), sizeof radii);
  assert_int_equal(seed, 7);
  ballpack_destroy(c);
}

TEST(loading_replaces_the_balls_and_placing_goes_on) {
  ballpack_context* c = packed(5, 30);
  write_text("a.csv", "x,y,r\n-2,0,1\n2,0,1\n");
  OK(ballpack_load(c, "a.csv", NULL));
  double center[2];
  OK(ballpack_step(c, center));
  assert_int_equal(ballpack_count(c), 3);
  assert_valid(c);
  assert_at_most(length(2, center), 1e-3);
  ballpack_destroy(c);
}

TEST(an_overlap_is_refused_or_repaired_by_the_least_factor) {
  write_text("a.csv", "x,r\n9,1\n10.75,1\n\n0,1\n1.5,1\n");
  ballpack_context* c = packed(2, 3);
  assert_refused(c, ballpack_load(c, "a.csv", NULL), BALLPACK_ERROR_OVERLAP,
                 "balls 2 and 3 (lines 5 and 6) overlap by 0.5,");
  OK(ballpack_set_int(c, "repair", 1));
  OK(ballpack_load(c, "a.csv", NULL));
  assert_valid(c);
  assert_near(radius_of(c), 10.75 * 4 / 3 + 1, 1e-13);
  size_t pair[2];
  double depth = 0;
  OK(ballpack_repaired_pair(c, pair, &depth));
  assert_true(pair[0] == 2 && pair[1] == 3 && depth == 0.5);
  OK(ballpack_save(c, "a.csv", NULL));
  OK(ballpack_load(c, "a.csv", NULL));
  OK(ballpack_repaired_pair(c, pair, &depth));
  assert_true(depth == 0);

  write_text("a.csv", "x,r\n5,1\n0,1\n5,2\n");
  assert_refused(c, ballpack_load(c, "a.csv", NULL), BALLPACK_ERROR_OVERLAP,
                 "(lines 2 and 4) are duplicates");
  ballpack_destroy(c);
}

/* The doubles 0.1 and 0.2 sum to 2^-55 more than the double 0.3. */
TEST(the_verdict_is_exact) {
  ballpack_context* c = ballpack_create();
  size_t pair[2];
  double amount = 1;
  write_text("a.csv", "x,y,r\n0,0,2\n3,4,3\n");
  OK(ballpack_load(c, "a.csv", NULL));
  OK(ballpack_tightest_pair(c, pair, &amount));
  assert_true(amount == 0);
  write_text("a.csv", "x,r\n0,0.1\n0.3,0.2\n");
  assert_int_equal(ballpack_load(c, "a.csv", NULL), BALLPACK_ERROR_OVERLAP);
  OK(ballpack_set_int(c, "repair", 1));
  OK(ballpack_load(c, "a.csv", NULL));
  OK(ballpack_repaired_pair(c, pair, &amount));
  assert_near(amount / 0x1p-55, 1, 1e-14);
  assert_valid(c);
  OK(ballpack_truncate(c, 1));
  assert_refused(c, ballpack_tightest_pair(c, pair, &amount), BALLPACK_ERROR_STATE, "two balls");
  ballpack_destroy(c);
}

TEST(the_worst_pair_is_that_of_brute_force) {
  enum { count = 700 };
  static double centers[count][20];
  static double radii[count];
  uint64_t stream = 1;
  for (size_t dimension = 1; dimension <= 20; dimension += 1 + dimension / 2) {
    FILE* file = fopen("a.txt", "w");
    for (size_t k = 0; k < dimension; ++k) fprintf(file, "x%zu ", k + 1);
    fputs("radius\n", file);
    size_t expected[2] = {0, 0};
    double least = INFINITY;
    for (size_t i = 0; i < count; ++i) {
      for (size_t k = 0; k < dimension; ++k) {
        fprintf(file, "%.17g ", centers[i][k] = uniform(&stream));
      }
      fprintf(file, "%.17g\n", radii[i] = pow(1e-3, uniform(&stream)));
      for (size_t j = 0; j < i; ++j) {
        const double ratio = apart(dimension, centers[i], centers[j]) / (radii[i] + radii[j]);
        if (ratio < least) least = ratio, expected[0] = j, expected[1] = i;
      }
    }
    fclose(file);
    ballpack_context* c = ballpack_create();
    OK(ballpack_set_int(c, "repair", 1));
    OK(ballpack_load(c, "a.txt", NULL));
    assert_valid(c);
    size_t pair[2];
    double amount = 0;
    OK(ballpack_repaired_pair(c, pair, &amount));
    assert_memory_equal(pair, expected, sizeof pair);
    assert_near(amount, (1 - least) * (radii[pair[0]] + radii[pair[1]]), 1e-14);
    OK(ballpack_tightest_pair(c, pair, &amount));
    assert_memory_equal(pair, expected, sizeof pair);
    assert_at_most(amount, 1e-13 * radius_of(c));
    ballpack_destroy(c);
  }
}

TEST(wrong_names_and_pointers) {
  ballpack_context* c = packed(2, 3);
  assert_refused(c, ballpack_load(c, NULL, NULL), BALLPACK_ERROR_NULL, "path");
  assert_refused(c, ballpack_load(c, "none.csv", NULL), BALLPACK_ERROR_FILE, "none.csv: No such");
  assert_refused(c, ballpack_load(c, "a.csv", "jsn"), BALLPACK_ERROR_NAME, "\"json\"");
  assert_refused(c, ballpack_load(c, "a.svg", NULL), BALLPACK_ERROR_FORMAT, "not read");
  assert_refused(c, ballpack_tightest_pair(c, NULL, &(double){0}), BALLPACK_ERROR_NULL, "pair");
  assert_refused(c, ballpack_repaired_pair(c, (size_t[2]){0}, NULL), BALLPACK_ERROR_NULL, "depth");
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(formats_with_radii_give_the_same_bits_back),
      cmocka_unit_test(pac_and_xyz_give_the_same_bits_back),
      cmocka_unit_test(bare_points_keep_their_bits_and_become_touching_balls),
      cmocka_unit_test(packomania_needs_no_repair_and_fits_the_unit_container),
      cmocka_unit_test(json_restores_the_parameters_that_travel),
      cmocka_unit_test(the_sample_of_version_1_opens),
      cmocka_unit_test(loading_replaces_the_balls_and_placing_goes_on),
      cmocka_unit_test(an_overlap_is_refused_or_repaired_by_the_least_factor),
      cmocka_unit_test(the_verdict_is_exact),
      cmocka_unit_test(the_worst_pair_is_that_of_brute_force),
      cmocka_unit_test(wrong_names_and_pointers),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
