/* Calls that share one loop among threads give the same bits as on one. */
#include "support.h"

static ballpack_context* on_three_threads(const ballpack_context* context) {
  ballpack_context* copy = ballpack_clone(context);
  OK(ballpack_set_int(copy, "threads", 3));
  return copy;
}

TEST(decoding_and_soft_bits) {
  enum { count = 20011, bits = 6 };
  static double points[2 * count];
  static size_t indices[2][count];
  static double llrs[2][count * bits];
  uint64_t random = 1;
  for (size_t i = 0; i < LENGTH(points); ++i) points[i] = 40 * uniform(&random) - 20;
  ballpack_context* contexts[2] = {packed(2, 1 << bits)};
  contexts[1] = on_three_threads(contexts[0]);
  for (size_t t = 0; t < 2; ++t) {
    OK(ballpack_nearest(contexts[t], count, points, indices[t]));
    OK(ballpack_demap(contexts[t], count, points, 0.1, llrs[t]));
    ballpack_destroy(contexts[t]);
  }
  assert_memory_equal(indices[0], indices[1], sizeof indices[0]);
  assert_memory_equal(llrs[0], llrs[1], sizeof llrs[0]);
}

TEST(information_rates) {
  ballpack_context* contexts[2] = {packed(3, 8)};
  contexts[1] = on_three_threads(contexts[0]);
  double results[2][2];
  for (size_t t = 0; t < 2; ++t) {
    OK(ballpack_information(contexts[t], "mi", 3, &results[t][0]));
    OK(ballpack_required_snr(contexts[t], "gmi", &results[t][1]));
    ballpack_destroy(contexts[t]);
  }
  assert_memory_equal(results[0], results[1], sizeof results[0]);
}

struct watch {
  double radius;
  int changes;
};

static int32_t stop_at_the_second_change(void* user, double fraction, size_t count, double radius) {
  struct watch* watch = user;
  (void)fraction, (void)count;
  watch->changes += radius != watch->radius;
  watch->radius = radius;
  return watch->changes >= 2;
}

/* Like radii are listed by cells, and unlike ones by a tree. */
TEST(a_large_search_shows_its_progress_and_keeps_it) {
  enum { count = 5200 };
  static double radii[count];
  const char* const containers[] = {"box:130,s", "ball"};
  for (size_t kind = 0; kind < LENGTH(containers); ++kind) {
    uint64_t random = 1;
    for (size_t i = 0; i < count; ++i)
      radii[i] = kind == 1 && i == 0 ? 4 : 0.5 + uniform(&random) / 2;
    ballpack_context* contexts[2] = {inside(2, containers[kind])};
    OK(ballpack_insert(contexts[0], count, radii));
    contexts[1] = on_three_threads(contexts[0]);
    const double placed = size_of(contexts[0]);
    for (size_t t = 0; t < 2; ++t) {
      struct watch watch = {radius_of(contexts[t]), 0};
      OK(ballpack_set_progress(contexts[t], stop_at_the_second_change, &watch));
      assert_int_equal(ballpack_search(contexts[t]), BALLPACK_STOPPED);
      assert_at_most(size_of(contexts[t]), 0.9999 * placed);
    }
    assert_valid(contexts[1]);
    assert_int_equal(balls_hash(contexts[0]), balls_hash(contexts[1]));
    ballpack_destroy(contexts[0]);
    ballpack_destroy(contexts[1]);
  }
}

enum { side = 150 };

/* A square grid of unit circles that touch. One of them may be pushed into its right neighbour. */
static void write_grid(size_t pushed, double depth) {
  FILE* file = fopen("grid.csv", "w");
  assert_non_null(file);
  fputs("x,y,radius\n", file);
  for (size_t row = 0; row < side; ++row) {
    for (size_t column = 0; column < side; ++column) {
      const double x = 2.0 * (double)column + (row * side + column == pushed ? depth : 0);
      fprintf(file, "%.17g,%zu,1\n", x, 2 * row);
    }
  }
  fclose(file);
}

TEST(every_contact_of_a_large_file_is_counted) {
  write_grid(0, 0);
  ballpack_context* alone = ballpack_create();
  ballpack_context* shared = on_three_threads(alone);
  OK(ballpack_load(alone, "grid.csv", NULL));
  OK(ballpack_load(shared, "grid.csv", NULL));
  assert_near(figure(shared, "mean_neighbors"), 4.0 * (side - 1) / side, 1e-12);
  size_t pairs[2][2];
  double gap = NAN;
  OK(ballpack_tightest_pair(alone, pairs[0], &gap));
  OK(ballpack_tightest_pair(shared, pairs[1], &gap));
  assert_memory_equal(pairs[0], pairs[1], sizeof pairs[0]);
  ballpack_destroy(alone);
  ballpack_destroy(shared);
}

TEST(the_least_overlap_in_a_large_file_is_found) {
  const size_t pushed[] = {3, 77 * side + 74, side * side - 2};
  ballpack_context* c = ballpack_create();
  OK(ballpack_set_int(c, "threads", 3));
  for (size_t i = 0; i < LENGTH(pushed); ++i) {
    write_grid(pushed[i], 0x1p-44);
    char words[64];
    snprintf(words, sizeof words, "balls %zu and %zu", pushed[i], pushed[i] + 1);
    assert_refused(c, ballpack_load(c, "grid.csv", NULL), BALLPACK_ERROR_OVERLAP, words);
  }
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(decoding_and_soft_bits),
      cmocka_unit_test(information_rates),
      cmocka_unit_test(a_large_search_shows_its_progress_and_keeps_it),
      cmocka_unit_test(every_contact_of_a_large_file_is_counted),
      cmocka_unit_test(the_least_overlap_in_a_large_file_is_found),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
