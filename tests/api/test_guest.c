/* Promise 4, and the ways in which Ipopt can harm a host. */
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

enum { FINISHED = 42 };

static char this_program[PATH_MAX];

/* Runs the work in a child whose output goes to a file, and expects it to finish in silence. An
 * exit with status 0 from inside MUMPS would not pass. The child starts this program afresh, since
 * MPI does not survive a fork, unless it is to inherit something. */
static void expect_quiet_child(const char* work, bool (*inherited_work)(void)) {
  fflush(NULL);
  const pid_t child = fork();
  if (child == 0) {
    const int output = open("output", O_WRONLY | O_CREAT | O_TRUNC, 0600);
    if (dup2(output, 1) != 1 || dup2(output, 2) != 2) _exit(1);
    if (inherited_work == NULL) {
      execl(this_program, this_program, work, (char*)NULL);
      _exit(1);
    }
    const bool done = inherited_work();
    fflush(NULL);
    _exit(done ? FINISHED : 1);
  }
  int status = 0;
  assert_int_equal(waitpid(child, &status, 0), child);
  char* output = read_file("output", NULL);
  assert_string_equal(output, "");
  free(output);
  assert_int_equal(remove("output"), 0);
  assert_true(WIFEXITED(status));
  assert_int_equal(WEXITSTATUS(status), FINISHED);
}

struct job {
  const char* solver;
  uint64_t hash;
};

static void* run_job(void* argument) {
  struct job* job = argument;
  ballpack_context* context = make(3, job->solver);
  if (ballpack_insert(context, 16, NULL) == BALLPACK_OK) job->hash = balls_hash(context);
  ballpack_destroy(context);
  return NULL;
}

static bool run_two_at_once(void) {
  for (size_t s = 0; s < solver_count; ++s) {
    struct job jobs[3] = {{solvers[s], 0}, {solvers[s], 1}, {solvers[s], 2}};
    pthread_t threads[2];
    for (int i = 0; i < 2; ++i) pthread_create(&threads[i], NULL, run_job, &jobs[i]);
    for (int i = 0; i < 2; ++i) pthread_join(threads[i], NULL);
    run_job(&jobs[2]);
    if (jobs[0].hash != jobs[2].hash || jobs[1].hash != jobs[2].hash) return false;
  }
  return true;
}

TEST(two_contexts_at_once_both_finish) {
  expect_quiet_child("two_at_once", NULL);
}

static bool place_three_with_each_solver(void) {
  bool tight = true;
  for (size_t s = 0; s < solver_count; ++s) {
    ballpack_context* context = make(2, solvers[s]);
    tight = tight && ballpack_insert(context, 3, NULL) == 0 && radius_of(context) < 3 + 1e-8;
    ballpack_destroy(context);
  }
  return tight;
}

TEST(a_stray_options_file_is_ignored) {
  write_text("ipopt.opt", "print_level 5\noutput_file ipopt.out\nmax_iter 0\nsb no\n");
  expect_quiet_child("three", NULL);
  assert_int_equal(remove("ipopt.opt"), 0);
  assert_int_equal(entries_in("."), 0);
}

/* With its relaxed bounds, Ipopt's own answers overlap by 1e-8. */
TEST(ipopts_answers_are_moved_just_clear) {
  for (size_t s = 0; s < solver_count; ++s) {
    ballpack_context* context = make(3, solvers[s]);
    OK(ballpack_insert(context, 20, NULL));
    assert_valid(context);
    assert_near(figure(context, "min_distance"), 2 + 1e-9, 1e-9);
    ballpack_destroy(context);
  }
}

/* With a ball 1e100 away, the paper's starts lie where every solve fails. */
TEST(failed_solves_still_place_the_ball) {
  if (solver_count == 1) skip();
  ballpack_context* context = holding(8, 2, (double[16]){1e100}, 1);
  OK(ballpack_set_string(context, "solver", "paper"));
  double center[8];
  OK(ballpack_step(context, center));
  assert_near(length(8, center), 2, 1e-8);
  assert_valid(context);
  ballpack_destroy(context);
}

TEST(no_thread_or_signal_handler_is_left) {
  struct sigaction before[32] = {0};
  for (int number = 1; number < 32; ++number) sigaction(number, NULL, &before[number]);
  ballpack_context* context = packed(8, 600);
  OK(ballpack_set_int(context, "threads", 2));
  OK(ballpack_insert(context, 50, NULL)); /* A sanitizer starts its own thread with the first. */
  const size_t threads = entries_in("/proc/self/task");
  OK(ballpack_set_int(context, "threads", 6));
  OK(ballpack_insert(context, 50, NULL));
  ballpack_destroy(context);
  assert_true(place_three_with_each_solver());
  /* The kernel lists a joined thread for a moment longer. */
  for (int wait = 0; wait < 5000 && entries_in("/proc/self/task") > threads; ++wait) usleep(1000);
  assert_true(entries_in("/proc/self/task") <= threads);
  for (int number = 1; number < 32; ++number) {
    struct sigaction after = {0};
    sigaction(number, NULL, &after);
    assert_true(after.sa_handler == before[number].sa_handler);
  }
}

#if defined(BALLPACK_WITH_IPOPT) && !defined(__SANITIZE_ADDRESS__)
static int threads_started;

/* The loader gives this to every library in place of the real one, whose parameter names it has. */
int pthread_create(pthread_t* thread, const pthread_attr_t* attr, void* (*start_routine)(void*),
                   void* arg) {
  __typeof__(&pthread_create) real;
  *(void**)&real = dlsym(RTLD_NEXT, "pthread_create");
  ++threads_started;
  return real(thread, attr, start_routine, arg);
}

static int32_t stop_at_tenth_call(void* user, double fraction, size_t count, double radius) {
  (void)fraction, (void)count, (void)radius;
  return ++*(int*)user == 10;
}

/* From 10,000 rows on, MUMPS would choose Scotch. */
TEST(a_large_ipopt_model_starts_no_thread) {
  ballpack_context* context = packed(2, 2500);
  int calls = 0;
  OK(ballpack_set_string(context, "solver", "ipopt"));
  OK(ballpack_set_progress(context, stop_at_tenth_call, &calls));
  threads_started = 0;
  assert_int_equal(ballpack_refine(context), BALLPACK_STOPPED);
  assert_int_equal(threads_started, 0);
  ballpack_destroy(context);
}
#else
TEST(a_large_ipopt_model_starts_no_thread) {
  skip();
}
#endif

static ballpack_context* inherited;
static uint64_t expected_hash;

static bool go_on_with_inherited(void) {
  const bool same =
      ballpack_insert(inherited, 60, NULL) == BALLPACK_OK && balls_hash(inherited) == expected_hash;
  ballpack_destroy(inherited);
#ifdef BALLPACK_IPOPT_USES_MPI
  return same; /* A child must not use its parent's MPI. */
#else
  return same && place_three_with_each_solver();
#endif
}

TEST(a_forked_child_goes_on_with_its_parents_context) {
#ifdef __SANITIZE_THREAD__
  skip(); /* ThreadSanitizer cannot start threads after a fork. */
#endif
  ballpack_context* whole = packed(8, 760);
  expected_hash = balls_hash(whole);
  ballpack_destroy(whole);
  inherited = make(8, "active-set");
  OK(ballpack_set_int(inherited, "threads", 3));
  OK(ballpack_insert(inherited, 700, NULL));
  expect_quiet_child(NULL, go_on_with_inherited);
  ballpack_destroy(inherited);
}

#ifdef BALLPACK_IPOPT_USES_MPI
static void forget_variables(const char* prefix) {
  char** kept = environ;
  for (char** entry = environ; *entry != NULL; ++entry) {
    if (strncmp(*entry, prefix, strlen(prefix)) != 0) *kept++ = *entry;
  }
  *kept = NULL;
}
#endif

int main(int argc, char** argv) {
  if (argc > 1) {
    const bool two_at_once = strcmp(argv[1], "two_at_once") == 0;
    return (two_at_once ? run_two_at_once() : place_three_with_each_solver()) ? FINISHED : 1;
  }
  if (realpath(argv[0], this_program) == NULL) return 1;
#ifdef BALLPACK_IPOPT_USES_MPI
  /* Each child starts an MPI of its own, and is not to take this process's for its launcher. */
  forget_variables("OMPI_");
  forget_variables("PMIX_");
#endif
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_contexts_at_once_both_finish),
      cmocka_unit_test(a_stray_options_file_is_ignored),
      cmocka_unit_test(ipopts_answers_are_moved_just_clear),
      cmocka_unit_test(failed_solves_still_place_the_ball),
      cmocka_unit_test(no_thread_or_signal_handler_is_left),
      cmocka_unit_test(a_large_ipopt_model_starts_no_thread),
      cmocka_unit_test(a_forked_child_goes_on_with_its_parents_context),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
