/* The walls of each container, from its text. */
#include <gmp.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "exact_check.h"

enum { most_lengths = 128 };

struct container {
  const char* text;
  size_t count;
  double numbers[most_lengths];
  bool scaled[most_lengths]; /* by the size */
  double size;
};

static bool is_kind(const struct container* container, const char* kind) {
  return strncmp(container->text, kind, strlen(kind)) == 0;
}

static struct container parsed(const char* text, double size) {
  struct container container = {.text = text, .size = size};
  const char* at = strchr(text, ':');
  if (at == NULL) {
    container.numbers[0] = 1;
    container.scaled[0] = true;
    return container;
  }
  const bool fixed = strchr(at, 's') == NULL;
  for (; at != NULL; at = strchr(at + 1, ',')) {
    if (container.count == most_lengths) abort();
    char* end = NULL;
    const double number = strtod(at + 1, &end);
    container.numbers[container.count] = end == at + 1 ? 1 : number;
    container.scaled[container.count++] = fixed || *end == 's' || *end == '*';
  }
  return container;
}

static void add_product(mpq_t sum, double a, double b) {
  mpq_t x;
  mpq_t y;
  mpq_inits(x, y, NULL);
  mpq_set_d(x, a);
  mpq_set_d(y, b);
  mpq_mul(x, x, y);
  mpq_add(sum, sum, x);
  mpq_clears(x, y, NULL);
}

/* Whether ‖x‖ + radius + margin is at most `share` of that length, over so many axes. */
static bool within(const struct container* container, size_t which, double share, size_t axes,
                   const double* x, double radius, double margin) {
  const double length = share * container->numbers[which];
  const double size = container->scaled[which] ? container->size : 1;
  double rough = 0;
  for (size_t k = 0; k < axes; ++k) rough = hypot(rough, x[k]);
  if (rough + radius + margin < length * size * (1 - 1e-6)) return true;

  mpq_t room;
  mpq_init(room);
  add_product(room, length, size);
  add_product(room, -1, radius);
  add_product(room, -1, margin);
  bool holds = mpq_sgn(room) >= 0;
  mpq_mul(room, room, room);
  for (size_t k = 0; k < axes; ++k) add_product(room, -x[k], x[k]);
  holds = holds && mpq_sgn(room) >= 0;
  mpq_clear(room);
  return holds;
}

/* Its walls are irrational, so this is only as exact as a long double. */
static bool within_ngon(const struct container* ngon, const double* x, long double reach) {
  const long double half_turn = acosl(-1) / ngon->numbers[0];
  const long double apothem = cosl(half_turn) * ngon->numbers[1] * ngon->size;
  for (int edge = 0; edge < (int)ngon->numbers[0]; ++edge) {
    const long double angle = (2 * edge + 1) * half_turn;
    if (x[0] * cosl(angle) + x[1] * sinl(angle) + reach > apothem) return false;
  }
  return true;
}

/* A polygon's centroid, and twice its signed area. */
static void find_centroid(const struct container* polygon, mpq_t area, mpq_t centroid[2]) {
  mpq_t cross;
  mpq_t term;
  mpq_inits(cross, term, NULL);
  for (size_t i = 0; i < polygon->count; i += 2) {
    const double* a = polygon->numbers + i;
    const double* b = polygon->numbers + (i + 2) % polygon->count;
    mpq_set_ui(cross, 0, 1);
    add_product(cross, a[0], b[1]);
    add_product(cross, -a[1], b[0]);
    mpq_add(area, area, cross);
    for (size_t k = 0; k < 2; ++k) {
      mpq_set_ui(term, 0, 1);
      add_product(term, 1, a[k]);
      add_product(term, 1, b[k]);
      mpq_mul(term, term, cross);
      mpq_add(centroid[k], centroid[k], term);
    }
  }
  mpq_set_ui(term, 3, 1);
  mpq_mul(term, term, area);
  for (size_t k = 0; k < 2; ++k) mpq_div(centroid[k], centroid[k], term);
  mpq_clears(cross, term, NULL);
}

/* The ball is shrunk about the centroid, instead of the polygon being grown. */
static bool within_polygon(const struct container* polygon, const double* x, double radius,
                           double margin) {
  mpq_t area;
  mpq_t at[2];
  mpq_t edge[2];
  mpq_t size;
  mpq_t reach;
  mpq_t left;
  mpq_t term;
  mpq_inits(area, at[0], at[1], edge[0], edge[1], size, reach, left, term, NULL);
  find_centroid(polygon, area, at);
  mpq_set_d(size, polygon->size);
  for (size_t k = 0; k < 2; ++k) {
    mpq_set_d(term, x[k]);
    mpq_sub(term, term, at[k]);
    mpq_div(term, term, size);
    mpq_add(at[k], at[k], term);
  }
  add_product(reach, 1, radius);
  add_product(reach, 1, margin);
  mpq_div(reach, reach, size);
  mpq_mul(reach, reach, reach);

  bool holds = true;
  for (size_t i = 0; i < polygon->count && holds; i += 2) {
    const double* a = polygon->numbers + i;
    const double* b = polygon->numbers + (i + 2) % polygon->count;
    for (size_t k = 0; k < 2; ++k) {
      mpq_set_d(edge[k], b[k]);
      add_product(edge[k], -1, a[k]);
    }
    mpq_set_ui(left, 0, 1);
    for (size_t k = 0; k < 2; ++k) {
      mpq_set(term, at[k]);
      add_product(term, -1, a[k]);
      mpq_mul(term, term, edge[1 - k]);
      mpq_sub(left, term, left);
    }
    holds = mpq_sgn(left) * mpq_sgn(area) >= 0;
    mpq_mul(left, left, left);
    for (size_t k = 0; k < 2; ++k) mpq_mul(edge[k], edge[k], edge[k]);
    mpq_add(term, edge[0], edge[1]);
    mpq_mul(term, term, reach);
    holds = holds && mpq_cmp(left, term) >= 0;
  }
  mpq_clears(area, at[0], at[1], edge[0], edge[1], size, reach, left, term, NULL);
  return holds;
}

static bool holds(const struct container* container, size_t dimension, const double* x,
                  double radius, double margin) {
  if (is_kind(container, "ball")) return within(container, 0, 1, dimension, x, radius, margin);
  if (is_kind(container, "ngon")) return within_ngon(container, x, (long double)radius + margin);
  if (is_kind(container, "polygon")) return within_polygon(container, x, radius, margin);
  if (is_kind(container, "cylinder")) {
    return within(container, 0, 1, dimension - 1, x, radius, margin) &&
           within(container, 1, 0.5, 1, x + dimension - 1, radius, margin);
  }
  for (size_t k = 0; k < dimension; ++k) {
    if (!within(container, container->count > 0 ? k : 0, 0.5, 1, x + k, radius, margin))
      return false;
  }
  return true;
}

bool exact_walls_hold(size_t dimension, size_t count, const double* centers, const double* radii,
                      const char* text, double size, double margin) {
  if (!isfinite(size)) return false;
  const struct container container = parsed(text, size);
  for (size_t i = 0; i < count; ++i) {
    if (!holds(&container, dimension, centers + i * dimension, radii[i], margin)) return false;
  }
  return true;
}
