#include "exact_check.h"

#include <gmp.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/* The sign of ‖a − b‖² − (r + s + gap)², where b may be NULL for the origin. */
static int compare_distance(size_t dimension, const double* a, const double* b, double r, double s,
                            double gap) {
  /* Doubles settle the cases that are a million times farther off than rounding could put them. */
  double rough = 0;
  for (size_t k = 0; k < dimension; ++k) {
    const double difference = a[k] - (b ? b[k] : 0);
    rough += difference * difference;
  }
  const double reach = r + s + gap;
  if (rough > 1e-250 && fabs(rough - reach * reach) > 1e-6 * rough) {
    return rough > reach * reach ? 1 : -1;
  }

  mpq_t sum;
  mpq_t term;
  mpq_t other;
  mpq_inits(sum, term, other, NULL);
  for (size_t k = 0; k < dimension; ++k) {
    mpq_set_d(term, a[k]);
    mpq_set_d(other, b ? b[k] : 0);
    mpq_sub(term, term, other);
    mpq_mul(term, term, term);
    mpq_add(sum, sum, term);
  }
  mpq_set_d(term, r);
  mpq_set_d(other, s);
  mpq_add(term, term, other);
  mpq_set_d(other, gap);
  mpq_add(term, term, other);
  mpq_mul(term, term, term);
  const int sign = mpq_cmp(sum, term);
  mpq_clears(sum, term, other, NULL);
  return sign;
}

/* A ball's shadow on the first axis. Rounding is monotone, so shadows that meet still do. */
struct shadow {
  double low;
  double high;
  size_t ball;
};

static int by_low_end(const void* a, const void* b) {
  const double x = ((const struct shadow*)a)->low;
  const double y = ((const struct shadow*)b)->low;
  return (x > y) - (x < y);
}

bool exact_gap_holds(size_t dimension, size_t count, const double* centers, const double* radii,
                     double gap) {
  struct shadow* shadows = malloc((count + 1) * sizeof *shadows);
  if (shadows == NULL) abort();
  for (size_t i = 0; i < count; ++i) {
    const double x = centers[i * dimension];
    shadows[i] = (struct shadow){x - radii[i] - gap, x + radii[i] + gap, i};
  }
  qsort(shadows, count, sizeof *shadows, by_low_end);
  bool found = false;
  for (size_t i = 0; i < count && !found; ++i) {
    for (size_t j = i + 1; j < count && shadows[j].low <= shadows[i].high && !found; ++j) {
      const size_t a = shadows[i].ball;
      const size_t b = shadows[j].ball;
      found = compare_distance(dimension, centers + a * dimension, centers + b * dimension,
                               radii[a], radii[b], gap) < 0;
    }
  }
  free(shadows);
  return !found;
}

enum exact_verdict exact_check(size_t dimension, size_t count, const double* centers,
                               const double* radii, double container_radius) {
  if (!isfinite(container_radius)) return EXACT_NOT_FINITE;
  for (size_t i = 0; i < count * dimension; ++i) {
    if (!isfinite(centers[i]) || !isfinite(radii[i / dimension])) return EXACT_NOT_FINITE;
  }
  for (size_t i = 0; i < count; ++i) {
    if (radii[i] > container_radius || compare_distance(dimension, centers + i * dimension, NULL,
                                                        container_radius, -radii[i], 0) > 0) {
      return EXACT_OUTSIDE;
    }
  }
  return exact_gap_holds(dimension, count, centers, radii, 0) ? EXACT_VALID : EXACT_OVERLAP;
}
