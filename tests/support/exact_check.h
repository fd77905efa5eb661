/* An independent check of promise 1, in GMP rationals. It shares no code with the library. */
#ifndef EXACT_CHECK_H
#define EXACT_CHECK_H

#include <stdbool.h>
#include <stddef.h>

enum exact_verdict { EXACT_VALID, EXACT_OVERLAP, EXACT_OUTSIDE, EXACT_NOT_FINITE };

enum exact_verdict exact_check(size_t dimension, size_t count, const double* centers,
                               const double* radii, double container_radius);

bool exact_gap_holds(size_t dimension, size_t count, const double* centers, const double* radii,
                     double gap);

/* `text` is a container's, as ballpack_container() gives it. */
bool exact_walls_hold(size_t dimension, size_t count, const double* centers, const double* radii,
                      const char* text, double size, double margin);

#endif
