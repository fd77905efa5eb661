#include "samples.h"

void expect(const struct sample* sample) {
  write_text(sample->name, sample->text);
  ballpack_context* c = ballpack_create();
  if (sample->columns != NULL) OK(ballpack_set_string(c, "columns", sample->columns));
  if (sample->dimension == 0) OK(ballpack_set_int(c, "dimension", 2));
  if (sample->given_dimension != 0) OK(ballpack_set_int(c, "dimension", sample->given_dimension));
  const ballpack_status status = sample->dimension == 0 ? ballpack_insert_from_file(c, sample->name)
                                                        : ballpack_load(c, sample->name, NULL);
  const char* told = status < 0 ? ballpack_last_error(c) : ballpack_last_reading(c);
  if (ballpack_count(c) != sample->count || strstr(told, sample->words) == NULL)
    fail_msg("%s\ngave %zu balls: %s", sample->text, ballpack_count(c), told);
  double* centers = centers_of(c);
  double* radii = radii_of(c);
  const double* expected = sample->numbers;
  for (size_t ball = 0; ball < sample->count; ++ball) {
    if (sample->dimension != 0) assert_int_equal(dimension_of(c), sample->dimension);
    for (size_t k = 0; k < sample->dimension; ++k) {
      if (centers[ball * sample->dimension + k] != *expected++)
        fail_msg("%s\nball %zu is wrong: %s", sample->text, ball, told);
    }
    if ((sample->dimension == 0 || sample->sized) && fabs(radii[ball] - *expected++) > 1e-14)
      fail_msg("%s\nradius %zu is wrong: %s", sample->text, ball, told);
  }
  char names[200] = "";
  for (size_t ball = 0, at = 0; ball < sample->count && sample->names != NULL; ++ball)
    at += (size_t)snprintf(names + at, sizeof names - at, "%s|", ballpack_name(c, ball));
  if (sample->names != NULL) assert_string_equal(names, sample->names);
  free(centers);
  free(radii);
  ballpack_destroy(c);
}
