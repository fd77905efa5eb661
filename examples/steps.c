/* Places a few circles one at a time, then many at once under a progress callback. */
#include <ballpack/ballpack.h>
#include <stdio.h>

/* Stops the call once the container has outgrown a limit. */
static int32_t show_progress(void* limit, double fraction, size_t count, double radius) {
  if (count % 250 == 0) {
    printf("%3.0f%%  %zu circles in radius %.3f\n", 100 * fraction, count, radius);
  }
  return radius > *(const double*)limit;
}

static ballpack_status run(ballpack_context* context) {
  ballpack_status status = ballpack_set_int(context, "dimension", 2);
  for (int radius = 5; radius >= 1 && status == BALLPACK_OK; --radius) {
    double center[2];
    ballpack_set_double(context, "radius", radius);
    status = ballpack_step(context, center);
    if (status == BALLPACK_OK) printf("radius %d at (%.3f, %.3f)\n", radius, center[0], center[1]);
  }
  if (status != BALLPACK_OK) return status;

  double limit = 40;
  ballpack_set_progress(context, show_progress, &limit);
  return ballpack_insert(context, 2000, NULL);
}

int main(void) {
  ballpack_context* context = ballpack_create();
  const ballpack_status status = run(context);
  if (status < 0) fprintf(stderr, "%s\n", ballpack_last_error(context));
  printf("%s with %zu circles\n", ballpack_status_name(status), ballpack_count(context));
  ballpack_destroy(context);
  return status < 0;
}
