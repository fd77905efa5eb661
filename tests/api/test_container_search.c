/* Refining and searching between walls and about pinned balls, against closed forms. */
#include "support.h"

struct optimum {
  int64_t dimension;
  const char* container;
  size_t count;
  double size;
  double gap;
  double margin;
};

static void search_for(ballpack_context* c, double size) {
  OK(ballpack_set_int(c, "iterations", 20000));
  OK(ballpack_set_double(c, "target", size * (1 + 1e-8)));
  OK(ballpack_search(c));
  assert_valid(c);
  assert_near(size_of(c), size, 1e-8 * size);
  assert_at_most(figure(c, "lower_bound"), size * (1 + 1e-12));
}

static void expect_optima(const struct optimum* optima, size_t count) {
  for (const struct optimum* known = optima; known < optima + count; ++known) {
    ballpack_context* c = inside(known->dimension, known->container);
    OK(ballpack_set_double(c, "gap", known->gap));
    OK(ballpack_set_double(c, "margin", known->margin));
    OK(ballpack_set_double(c, "max_radius", 1000));
    OK(ballpack_insert(c, known->count, NULL));
    search_for(c, known->size);
    ballpack_destroy(c);
  }
}

/* From the largest least distance between so many points in a unit square or cube. */
static double side_for(double spread) {
  return 2 + 2 / spread;
}

/* Schaer and Meir, 1965; Schaer, 1966. */
TEST(boxes) {
  const struct optimum optima[] = {
      {1, "box", 6, 12, 0, 0},
      {2, "box", 2, side_for(sqrt(2)), 0, 0},
      {2, "box", 3, side_for(sqrt(6) - sqrt(2)), 0, 0},
      {2, "box", 5, side_for(sqrt(0.5)), 0, 0},
      {2, "box", 6, side_for(sqrt(13) / 6), 0, 0},
      {2, "box", 7, side_for(4 - 2 * sqrt(3)), 0, 0},
      {2, "box", 8, side_for((sqrt(6) - sqrt(2)) / 2), 0, 0},
      {2, "box", 25, 10, 0, 0},
      {3, "box", 4, side_for(sqrt(2)), 0, 0},
      {3, "box", 5, side_for(sqrt(5) / 2), 0, 0},
      {3, "box", 9, side_for(sqrt(3) / 2), 0, 0},
      {3, "box", 14, side_for(sqrt(0.5)), 0, 0},
      {4, "box", 17, 4, 0, 0},
      {9, "box", 2, side_for(3), 0, 0},
      {2, "box:2s,s", 8, 4, 0, 0},
      {2, "box:3,s", 9, 2 + 8 * sqrt(3), 0, 0},
  };
  expect_optima(optima, LENGTH(optima));
}

/* In a thin cylinder the balls zigzag, and in a flat one they are circles in a circle. */
TEST(cylinders_and_polygons) {
  const struct optimum optima[] = {
      {3, "cylinder:1.5,s", 8, 2 + 7 * sqrt(3), 0, 0},
      {5, "cylinder:1.25,s", 4, 2 + 3 * sqrt(3.75), 0, 0},
      {3, "cylinder:s,2", 5, 1 + 1 / sin(M_PI / 5), 0, 0},
      {3, "cylinder:s,2", 19, 1 + sqrt(2) + sqrt(6), 0, 0},
      {2, "ngon:3,s", 10, 2 + 2 * sqrt(3), 0, 0},
      {2, "ngon:3,s", 4, 4, 0, 0},
      {2, "ngon:4,s", 5, side_for(sqrt(0.5)) / sqrt(2), 0, 0},
      {2, "ngon:6,s", 19, 4 + 2 / sqrt(3), 0, 0},
      {2, "polygon:50,50,58,50,50,56", 1, 0.5, 0, 0},
      {2, "polygon:50,50,60,50,50,60", 6, (6 + sqrt(2)) / 10, 0, 0},
  };
  expect_optima(optima, LENGTH(optima));
}

/* Two balls span this cylinder with nothing to spare, which is valid only on the axes. */
TEST(crossed_pairs_in_a_cylinder) {
  const size_t counts[] = {4, 7, 8, 14};
  for (size_t i = 0; i < LENGTH(counts); ++i) {
    ballpack_context* c = inside(3, "cylinder:2,s");
    OK(ballpack_insert(c, counts[i], NULL));
    OK(ballpack_set_int(c, "iterations", 100));
    OK(ballpack_search(c));
    assert_valid(c);
    assert_near(size_of(c), 2 + (ceil((double)counts[i] / 2) - 1) * sqrt(2), 1e-10);
    ballpack_destroy(c);
  }
}

/* A gap is the same as larger balls that may reach half of it beyond the wall. */
TEST(gaps_and_margins) {
  const struct optimum optima[] = {
      {2, "ball", 7, 1 + 2.5 + 0.25, 0.5, 0.25},
      {2, "ball", 5, 1 + 1.5 / sin(M_PI / 5), 1, 0},
      {2, "box", 5, 2 + 2.1 / sqrt(0.5) + 0.6, 0.1, 0.3},
      {3, "box", 9, 2 + 5 / (sqrt(3) / 2), 3, 0},
      {3, "cylinder:2,s", 6, 3 + 5 * sqrt(3), 0, 0.5},
  };
  expect_optima(optima, LENGTH(optima));
}

TEST(the_size_of_a_fixed_container_says_whether_the_balls_fit) {
  const double side = side_for(sqrt(0.5));
  const struct optimum optima[] = {
      {2, "box:5,5", 5, side / 5, 0, 0},
      {2, "box:4.5,4.5", 5, side / 4.5, 0, 0},
      {2, "polygon:10,10,14,13,11,17,7,14", 5, side / 5, 0, 0},
      {3, "cylinder:2,1e3", 1, 0.5, 0, 0},
  };
  expect_optima(optima, LENGTH(optima));
}

TEST(parts_that_fit_exactly_are_found_to_fit) {
  const struct optimum cases[] = {{2, "box:8,6", 12, 1, 0, 0},
                                  {3, "box:4,4,6", 12, 1, 0, 0},
                                  {3, "cylinder:1,6", 3, 1, 0, 0},
                                  {2, "box:9,6.5", 6, 1, 0.5, 1}};
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    ballpack_context* c = inside(cases[i].dimension, cases[i].container);
    OK(ballpack_set_double(c, "gap", cases[i].gap));
    OK(ballpack_set_double(c, "margin", cases[i].margin));
    OK(ballpack_set_double(c, "max_radius", 10));
    OK(ballpack_insert(c, cases[i].count, NULL));
    OK(ballpack_set_int(c, "iterations", 20));
    OK(ballpack_search(c));
    assert_valid(c);
    assert_at_most(size_of(c), 1);
    ballpack_destroy(c);
  }
}

static ballpack_context* around(const char* container, size_t pins, const double* centers,
                                const double* radii) {
  ballpack_context* c = inside(2, container);
  OK(ballpack_add(c, pins, centers, radii));
  OK(ballpack_set_int(c, "pinned", (int64_t)pins));
  return c;
}

TEST(pinned_balls) {
  const double origin[] = {0, 0};
  const double three = 3;
  ballpack_context* ring = around("ball", 1, origin, &three);
  OK(ballpack_insert(ring, 12, NULL));
  search_for(ring, 5);
  ballpack_context* corners = around("box", 1, origin, &three);
  OK(ballpack_insert(corners, 4, NULL));
  search_for(corners, 2 + 4 * sqrt(2));
  /* The first ball would rather be at the wall, and holds the others out. */
  const double aside[] = {0, 0.5};
  ballpack_context* row = around("box:2,s", 1, aside, NULL);
  OK(ballpack_insert(row, 3, NULL));
  search_for(row, 9);
  ballpack_destroy(ring);
  ballpack_destroy(corners);
  ballpack_destroy(row);
}

TEST(pins_keep_their_bits_and_threads_change_none) {
  const char* const containers[] = {"ball", "box", "box:9.1,s", "ngon:5,s",
                                    "polygon:-9,-7,12,-5,1,11"};
  const double pins[] = {0.1, -0.3, 2.7, 1e-9};
  const double pin_radii[] = {1.1, 0.7};
  uint64_t random = 1;
  for (size_t i = 0; i < 2 * LENGTH(containers); ++i) {
    ballpack_context* c = around(containers[i / 2], 2, pins, pin_radii);
    OK(ballpack_set_double(c, "gap", i % 2 == 0 ? 0 : 0.1));
    double radii[14];
    for (size_t ball = 0; ball < LENGTH(radii); ++ball) radii[ball] = 0.5 + uniform(&random) / 2;
    OK(ballpack_insert(c, LENGTH(radii), radii));
    const double placed = size_of(c);
    OK(ballpack_refine(c));
    assert_valid(c);
    assert_at_most(size_of(c), placed);
    OK(ballpack_set_int(c, "iterations", 120));
    ballpack_context* shared = ballpack_clone(c);
    OK(ballpack_set_int(shared, "threads", 2));
    OK(ballpack_search(c));
    OK(ballpack_search(shared));
    assert_valid(c);
    assert_true(size_of(c) < placed || size_of(c) <= figure(c, "lower_bound") * (1 + 1e-9));
    assert_true(balls_hash(c) == balls_hash(shared));
    double* centers = centers_of(c);
    assert_memory_equal(centers, pins, sizeof pins);
    free(centers);
    ballpack_destroy(c);
    ballpack_destroy(shared);
  }
}

TEST(nothing_moves_if_all_are_pinned) {
  ballpack_context* c = inside(3, "box");
  OK(ballpack_insert(c, 6, NULL));
  OK(ballpack_set_int(c, "pinned", 9));
  const uint64_t before = balls_hash(c);
  OK(ballpack_refine(c));
  OK(ballpack_search(c));
  assert_true(balls_hash(c) == before);
  ballpack_destroy(c);
}

/* Placed, these fill less than 0.59. */
TEST(many_mixed_spheres_are_poured_densely) {
  enum { count = 5001 };
  static double radii[count];
  uint64_t random = 2;
  for (size_t ball = 0; ball < count; ++ball) radii[ball] = 0.5 + uniform(&random) / 2;
  ballpack_context* c = inside(3, "box");
  const double pin[] = {1, 2, 3};
  OK(ballpack_add(c, 1, pin, NULL));
  OK(ballpack_set_int(c, "pinned", 1));
  OK(ballpack_insert(c, count, radii));
  OK(ballpack_set_double(c, "target", size_of(c) * cbrt(figure(c, "fill_fraction") / 0.605)));
  OK(ballpack_set_int(c, "iterations", 1));
  OK(ballpack_search(c));
  assert_valid(c);
  assert_at_least(figure(c, "fill_fraction"), 0.605);
  double* centers = centers_of(c);
  assert_memory_equal(centers, pin, sizeof pin);
  free(centers);
  ballpack_destroy(c);
}

TEST(a_stopped_search_leaves_a_valid_packing) {
  ballpack_context* c = inside(3, "cylinder:4,s");
  OK(ballpack_set_double(c, "gap", 0.2));
  OK(ballpack_insert(c, 150, NULL));
  OK(ballpack_set_progress(c, stop_at_once, NULL));
  assert_int_equal(ballpack_search(c), BALLPACK_STOPPED);
  assert_valid(c);
  ballpack_destroy(c);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(boxes),
      cmocka_unit_test(cylinders_and_polygons),
      cmocka_unit_test(crossed_pairs_in_a_cylinder),
      cmocka_unit_test(gaps_and_margins),
      cmocka_unit_test(the_size_of_a_fixed_container_says_whether_the_balls_fit),
      cmocka_unit_test(parts_that_fit_exactly_are_found_to_fit),
      cmocka_unit_test(pinned_balls),
      cmocka_unit_test(pins_keep_their_bits_and_threads_change_none),
      cmocka_unit_test(nothing_moves_if_all_are_pinned),
      cmocka_unit_test(many_mixed_spheres_are_poured_densely),
      cmocka_unit_test(a_stopped_search_leaves_a_valid_packing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
