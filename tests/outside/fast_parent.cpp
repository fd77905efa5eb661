// A host that is compiled with fast math, and builds ballpack as part of itself.
#include <ballpack/ballpack.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace {

ballpack_context* context_of(int dimension) {
  ballpack_context* context = ballpack_create();
  ballpack_set_int(context, "dimension", dimension);
  return context;
}

void expect(bool holds, const char* promise) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", promise);
  std::exit(1);
}

}  // namespace

int main(int count, char** /*arguments*/) {
  // This leaves the linker a copy of each that is a constant.
  expect(std::isfinite(count * 1.0) && !std::isnan(count * 1.0), "1 is a number");

  ballpack_context* line = context_of(1);
  const double close[] = {std::strtod("1e-320", nullptr), 2};
  expect(ballpack_add(line, 2, close, nullptr) == BALLPACK_ERROR_OVERLAP, "a tiny overlap is seen");
  const double nowhere = std::strtod("nan", nullptr);
  expect(ballpack_add(line, 1, &nowhere, nullptr) == BALLPACK_ERROR_VALUE, "NaN is refused");
  const double far = 1e17;
  double radius = 0;
  ballpack_add(line, 1, &far, nullptr);
  ballpack_measure(line, "container_radius", &radius);
  expect(radius > far, "the container is rounded up");

  ballpack_context* context = context_of(3);
  ballpack_insert(context, 5, nullptr);
  expect(ballpack_search(context) == BALLPACK_OK, "a search without a clock ends");
  ballpack_truncate(context, 0);
  ballpack_set_int(context, "seed", 7);
  ballpack_insert(context, 100, nullptr);
  double centers[300];
  ballpack_get_centers(context, 0, 100, centers);
  for (const double coordinate : centers) std::printf("%.17g\n", coordinate);
  ballpack_destroy(context);
  ballpack_destroy(line);
}
