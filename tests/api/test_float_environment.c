/* Hosts that trap floating-point exceptions, round their own way or flush subnormal numbers. */
#include <fenv.h>

#include "support.h"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

typedef struct {
  int traps;
  int rounding;
  int flags;
  unsigned sse;
} Environment;

static Environment current(void) {
  Environment now = {fegetexcept(), fegetround(), fetestexcept(FE_ALL_EXCEPT), 0};
#ifdef __SSE__
  now.sse = _mm_getcsr();
#endif
  return now;
}

static Environment hosts;
static int differences;
static int callbacks;

static void compare_with_hosts(void) {
  const Environment now = current();
  differences += memcmp(&now, &hosts, sizeof now) != 0;
}

static void checked(ballpack_status status) {
  differences += status < 0;
  compare_with_hosts();
}

static int32_t hear(void* context, double fraction, size_t count, double radius) {
  (void)fraction, (void)count;
  ++callbacks;
  compare_with_hosts();
  checked(ballpack_measure(context, "papr_db", &radius));
  return 0;
}

/* Does no arithmetic of its own. */
static uint64_t work(const char* dimension, const char* solver, const char* objective) {
  hosts = current();
  ballpack_context* context = ballpack_create();
  checked(ballpack_set_progress(context, hear, context));
  const char* const settings[][2] = {{"dimension", dimension}, {"solver", solver},
                                     {"objective", objective}, {"radius", "0.1"},
                                     {"iterations", "4"},      {"threads", "2"}};
  for (size_t i = 0; i < LENGTH(settings); ++i)
    checked(ballpack_set_string(context, settings[i][0], settings[i][1]));
  checked(ballpack_insert(context, 8, NULL));
  checked(ballpack_search(context));
  double value = 0;
  for (size_t i = 0; ballpack_figure_name(i) != NULL; ++i)
    checked(ballpack_measure(context, ballpack_figure_name(i), &value));
  checked(ballpack_save(context, "balls.json", NULL));
  checked(ballpack_load(context, "balls.json", NULL));
  differences += ballpack_set_double(context, "radius", NAN) != BALLPACK_ERROR_VALUE;
  compare_with_hosts();
  const uint64_t hash = fingerprint(context);
  ballpack_destroy(context);
  return hash;
}

static void expect_no_effect_of(void (*upset)(void)) {
  const char* const cases[][3] = {{"2", "active-set", "gmi"},
                                  {"3", "active-set", "angle"},
                                  {"9", "active-set", "energy"},
                                  {"2", solvers[solver_count - 1], "radius"}};
  for (size_t i = 0; i < LENGTH(cases); ++i) {
    const uint64_t expected = work(cases[i][0], cases[i][1], cases[i][2]);
    fesetenv(FE_DFL_ENV);
    upset();
    callbacks = 0;
    const uint64_t hash = work(cases[i][0], cases[i][1], cases[i][2]);
    fesetenv(FE_DFL_ENV);
    assert_int_equal(hash, expected);
    assert_int_equal(differences, 0);
    assert_true(callbacks >= 8);
  }
}

static void trap_all(void) {
  feenableexcept(FE_ALL_EXCEPT);
}

static void round_up_with_flags_raised(void) {
  fesetround(FE_UPWARD);
  feraiseexcept(FE_OVERFLOW | FE_DIVBYZERO);
}

TEST(traps_stay_set_and_never_spring) {
  expect_no_effect_of(trap_all);
}

TEST(rounding_and_flags_are_the_hosts_own) {
  expect_no_effect_of(round_up_with_flags_raised);
}

#ifdef __SSE__
static void flush_subnormals(void) {
  _mm_setcsr(_mm_getcsr() | 0x8040);
}

/* The balls overlap by a subnormal number, which such a host would read as 0. */
TEST(a_host_that_flushes_subnormals_gets_the_exact_check) {
  expect_no_effect_of(flush_subnormals);
  ballpack_context* context = make(1, "active-set");
  flush_subnormals();
  const ballpack_status status = ballpack_add(context, 2, (double[]){0x1p-1070, 2}, NULL);
  fesetenv(FE_DFL_ENV);
  assert_int_equal(status, BALLPACK_ERROR_OVERLAP);
  ballpack_destroy(context);
}
#else
TEST(a_host_that_flushes_subnormals_gets_the_exact_check) {
  skip();
}
#endif

static int32_t round_down(void* user, double fraction, size_t count, double radius) {
  (void)user, (void)fraction, (void)count, (void)radius;
  return fesetround(FE_DOWNWARD);
}

TEST(what_the_callback_sets_is_the_hosts_and_not_the_calls) {
  ballpack_context* expected = packed(3, 30);
  ballpack_context* context = make(3, "active-set");
  OK(ballpack_set_progress(context, round_down, NULL));
  OK(ballpack_insert(context, 30, NULL));
  const int rounding = fegetround();
  fesetenv(FE_DFL_ENV);
  assert_int_equal(rounding, FE_DOWNWARD);
  assert_int_equal(balls_hash(context), balls_hash(expected));
  ballpack_destroy(context);
  ballpack_destroy(expected);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(traps_stay_set_and_never_spring),
      cmocka_unit_test(rounding_and_flags_are_the_hosts_own),
      cmocka_unit_test(a_host_that_flushes_subnormals_gets_the_exact_check),
      cmocka_unit_test(what_the_callback_sets_is_the_hosts_and_not_the_calls),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
