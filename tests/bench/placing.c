/* Places balls whose radii come as doubles on the standard input, and prints R and the seconds.
 * Usage: bench_placing DIMENSION COUNT KIND, where the kind "steps" places them in the order given.
 */
#include <ballpack/ballpack.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  const size_t count = strtoul(argv[2], NULL, 10);
  double* radii = malloc(count * sizeof *radii);
  int failed = fread(radii, sizeof *radii, count, stdin) != count;
  ballpack_context* context = ballpack_create();
  ballpack_set_string(context, "dimension", argv[1]);
  const clock_t start = clock();
  if (strcmp(argv[3], "steps") != 0)
    failed = failed || ballpack_insert(context, count, radii) != BALLPACK_OK;
  while (!failed && ballpack_count(context) < count) {
    ballpack_set_double(context, "radius", radii[ballpack_count(context)]);
    failed = ballpack_step(context, NULL) != BALLPACK_OK;
  }
  const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  double radius = 0;
  ballpack_measure(context, "container_radius", &radius);
  printf("%.17g %g\n", radius, seconds);
  ballpack_destroy(context);
  free(radii);
  return failed;
}
