/* Filling a container, against plain layouts that are counted here. */
#include "support.h"

static ballpack_context* filled(int64_t dimension, const char* container, int64_t iterations) {
  ballpack_context* c = inside(dimension, container);
  OK(ballpack_set_int(c, "iterations", iterations));
  OK(ballpack_fill(c));
  assert_valid(c);
  assert_at_most(size_of(c), 1);
  return c;
}

/* Of unit balls along a side. */
static double lines(double side, double step, double shift) {
  return floor((side - 2 - shift) / step) + 1;
}

static double hexagonal(double along, double across) {
  const double rows = lines(across, sqrt(3), 0);
  return ceil(rows / 2) * lines(along, 2, 0) + floor(rows / 2) * lines(along, 2, 1);
}

TEST(a_rectangle_takes_as_many_as_the_best_plain_layout) {
  uint64_t random = 1;
  for (int trial = 0; trial < 25; ++trial) {
    const double a = 2 + round(60 * uniform(&random)) / 2;
    const double b = 2 + round(300 * uniform(&random)) / 10;
    char text[64];
    snprintf(text, sizeof text, "box:%g,%g", a, b);
    ballpack_context* c = filled(2, text, 1);
    const double square = lines(a, 2, 0) * lines(b, 2, 0);
    assert_at_least((double)ballpack_count(c),
                    fmax(square, fmax(hexagonal(a, b), hexagonal(b, a))));
    ballpack_destroy(c);
  }
}

TEST(a_box_takes_as_many_as_face_centred_cells) {
  uint64_t random = 2;
  for (int trial = 0; trial < 12; ++trial) {
    double sides[3];
    double sites = 1;
    for (size_t k = 0; k < 3; ++k) {
      sides[k] = 2 + round(120 * uniform(&random)) / 10;
      sites *= lines(sides[k], sqrt(2), 0);
    }
    char text[64];
    snprintf(text, sizeof text, "box:%g,%g,%g", sides[0], sides[1], sides[2]);
    ballpack_context* c = filled(3, text, 1);
    assert_at_least((double)ballpack_count(c), ceil(sites / 2));
    ballpack_destroy(c);
  }
}

TEST(known_counts_are_reached) {
  const struct {
    int64_t dimension;
    const char* container;
    size_t count;
  } cases[] = {
      {1, "box:9", 4},          {2, "box:2,2", 1},          {2, "box:6.75,6.75", 10},
      {2, "ngon:3,5.47", 10},   {2, "ngon:6,5.16", 19},     {2, "polygon:0,0,7.42,0,0,7.42", 6},
      {3, "cylinder:1,20", 10}, {3, "cylinder:3.001,2", 7}, {3, "box:4.31,4.31,4.31", 9},
      {4, "box:4,4,4,4", 17}};
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    ballpack_context* c = filled(cases[i].dimension, cases[i].container, 300);
    assert_at_least((double)ballpack_count(c), (double)cases[i].count);
    ballpack_destroy(c);
  }
}

TEST(max_radius_gives_the_size_and_a_gap_the_pitch) {
  ballpack_context* c = inside(2, "box:10,s");
  assert_refused(c, ballpack_fill(c), BALLPACK_ERROR_STATE, "max_radius");
  OK(ballpack_set_double(c, "max_radius", 7));
  OK(ballpack_set_double(c, "gap", 1));
  OK(ballpack_set_double(c, "margin", 1));
  OK(ballpack_set_int(c, "iterations", 20));
  OK(ballpack_fill(c));
  assert_int_equal(ballpack_count(c), 6);
  assert_at_most(size_of(c), 7);
  assert_valid(c);
  ballpack_destroy(c);
}

TEST(filling_goes_round_pinned_balls) {
  const char* const containers[] = {"box:21,17", "ngon:7,12", "ball"};
  const double pin[] = {1.3, -0.7};
  const double radius = 4;
  for (size_t i = 0; i < LENGTH(containers); ++i) {
    ballpack_context* c = inside(2, containers[i]);
    OK(ballpack_set_double(c, "max_radius", i == 2 ? 11 : INFINITY));
    OK(ballpack_add(c, 1, pin, &radius));
    OK(ballpack_set_int(c, "pinned", 1));
    OK(ballpack_set_int(c, "iterations", 10));
    OK(ballpack_fill(c));
    assert_valid(c);
    assert_at_most(size_of(c), i == 2 ? 11 : 1);
    assert_at_least(figure(c, "fill_fraction"), 0.72);
    double center[2];
    OK(ballpack_get_centers(c, 0, 1, center));
    assert_memory_equal(center, pin, sizeof pin);
    ballpack_destroy(c);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_rectangle_takes_as_many_as_the_best_plain_layout),
      cmocka_unit_test(a_box_takes_as_many_as_face_centred_cells),
      cmocka_unit_test(known_counts_are_reached),
      cmocka_unit_test(max_radius_gives_the_size_and_a_gap_the_pitch),
      cmocka_unit_test(filling_goes_round_pinned_balls),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
