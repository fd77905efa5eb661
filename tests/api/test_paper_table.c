/* The radii that the placer must reach for 100 unit balls, by dimension. */
#include "support.h"

static const struct {
  int64_t dimension;
  double radius;
} rows[] = {{2, 11.59},     {3, 6.45},      {4, 4.836},    {8, 3 + 1e-8},
            {24, 3 + 1e-8}, {32, 3 + 1e-8}, {64, 3 + 1e-8}};

static void reach_every_row(const char* solver, int64_t seeds) {
  for (size_t row = 0; row < LENGTH(rows); ++row) {
    for (int64_t seed = 1; seed <= seeds; ++seed) {
      ballpack_context* context = make(rows[row].dimension, solver);
      OK(ballpack_set_int(context, "seed", seed));
      OK(ballpack_insert(context, 100, NULL));
      assert_at_most(radius_of(context), rows[row].radius);
      assert_valid(context);
      ballpack_destroy(context);
    }
  }
}

TEST(active_set_reaches_every_row) {
  reach_every_row("active-set", 20);
}

TEST(ipopt_reaches_every_row) {
  if (solver_count == 1) skip();
  reach_every_row("ipopt", 3);
}

/* With this seed, Ipopt 3.11 has been seen to report a point 30 radii out as the last minimum. */
TEST(the_papers_solver_leaves_no_ball_adrift) {
  if (solver_count == 1) skip();
  ballpack_context* context = make(32, "paper");
  OK(ballpack_set_int(context, "seed", 12));
  OK(ballpack_insert(context, 61, NULL));
  assert_at_most(radius_of(context), 3.01);
  ballpack_destroy(context);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(active_set_reaches_every_row),
      cmocka_unit_test(ipopt_reaches_every_row),
      cmocka_unit_test(the_papers_solver_leaves_no_ball_adrift),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
