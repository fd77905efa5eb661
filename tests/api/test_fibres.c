/* Hosts whose tasks yield in the progress callback and go on in another thread, as Julia's do. */
#include <pthread.h>
#include <ucontext.h>

#include "support.h"

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#else
#define __tsan_create_fiber(flags) NULL
#define __tsan_get_current_fiber() NULL
#define __tsan_switch_to_fiber(fiber, flags) (void)(fiber)
#endif

typedef ballpack_status (*Call)(ballpack_context*);

static struct {
  ucontext_t task;
  ucontext_t thread;
  void* task_name; /* These two tell the thread sanitizer of each switch. */
  void* thread_name;
  ballpack_context* context;
  Call call;
  ballpack_status status;
  int moves;
  int stop_at_move; /* 0 for never */
  bool finished;
} fibre;

static void leave_task(void) {
  __tsan_switch_to_fiber(fibre.thread_name, 0);
  swapcontext(&fibre.task, &fibre.thread);
}

static int32_t yield(void* user, double fraction, size_t count, double radius) {
  (void)user, (void)fraction, (void)count, (void)radius;
  ++fibre.moves;
  leave_task();
  return fibre.moves == fibre.stop_at_move;
}

static void run_task(void) {
  fibre.status = fibre.call(fibre.context);
  fibre.finished = true;
  leave_task();
}

static void* resume(void* unused) {
  fibre.thread_name = __tsan_get_current_fiber();
  __tsan_switch_to_fiber(fibre.task_name, 0);
  swapcontext(&fibre.thread, &fibre.task);
  return unused;
}

/* After each callback the call is on another thread: by turns the first, and a new one. */
static ballpack_status call_on_the_move(ballpack_context* context, Call call, int stop_at_move) {
  static char stack[8 << 20];
  memset(&fibre, 0, sizeof fibre);
  fibre.context = context;
  fibre.call = call;
  fibre.stop_at_move = stop_at_move;
  OK(ballpack_set_progress(context, yield, NULL));
  getcontext(&fibre.task);
  fibre.task.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
  fibre.task_name = __tsan_create_fiber(0);
  makecontext(&fibre.task, run_task, 0);
  for (resume(NULL); !fibre.finished;) {
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, resume, NULL), 0);
    pthread_join(thread, NULL);
    if (!fibre.finished) resume(NULL);
  }
  return fibre.status;
}

static void expect_the_same_on_the_move(ballpack_context* context, Call call) {
  ballpack_context* still = ballpack_clone(context);
  OK(call(still));
  OK(call_on_the_move(context, call, 0));
  assert_true(fibre.moves > 0);
  assert_int_equal(balls_hash(context), balls_hash(still));
  ballpack_destroy(still);
  ballpack_destroy(context);
}

TEST(a_search_keeps_what_it_finds) {
  const char* const objectives[] = {"radius", "energy", "angle", "gmi"};
  for (size_t i = 0; i < LENGTH(objectives); ++i) {
    for (int64_t threads = 1; threads <= 3; threads += 2) {
      ballpack_context* context = packed(i < 3 ? 3 : 2, i < 3 ? 41 : 8);
      OK(ballpack_set_string(context, "objective", objectives[i]));
      OK(ballpack_set_int(context, "threads", threads));
      OK(ballpack_set_int(context, "iterations", i < 3 ? 100 : 4));
      expect_the_same_on_the_move(context, ballpack_search);
    }
  }
}

static ballpack_status insert_twelve(ballpack_context* context) {
  return ballpack_insert(context, 12, NULL);
}

TEST(every_solver_places_and_refines_alike) {
  for (size_t s = 0; s < solver_count; ++s) {
    expect_the_same_on_the_move(make(4, solvers[s]), insert_twelve);
    ballpack_context* context = packed(2, 150);
    OK(ballpack_set_string(context, "solver", solvers[s]));
    expect_the_same_on_the_move(context, ballpack_refine);
  }
}

TEST(fill_finds_as_many) {
  ballpack_context* context = make(2, "active-set");
  OK(ballpack_set_double(context, "max_radius", 6));
  OK(ballpack_set_int(context, "iterations", 100));
  expect_the_same_on_the_move(context, ballpack_fill);
}

/* A stopped call reports its last result while it unwinds. */
TEST(a_call_that_is_stopped_ends_well) {
  for (int milliseconds = 1; milliseconds <= 40; milliseconds += 3) {
    ballpack_context* context = packed(3, 200);
    OK(ballpack_set_int(context, "threads", 2));
    OK(ballpack_set_double(context, "time_limit", 0.03 + milliseconds * 1e-3));
    OK(call_on_the_move(context, ballpack_search, 0));
    OK(ballpack_set_string(context, "time_limit", "1h"));
    assert_int_equal(call_on_the_move(context, ballpack_search, 2), BALLPACK_STOPPED);
    assert_valid(context);
    ballpack_destroy(context);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_search_keeps_what_it_finds),
      cmocka_unit_test(every_solver_places_and_refines_alike),
      cmocka_unit_test(fill_finds_as_many),
      cmocka_unit_test(a_call_that_is_stopped_ends_well),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
