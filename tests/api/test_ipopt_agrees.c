/* Ipopt, called here through its own C interface, cannot improve on an active-set step. */
#include <IpStdCInterface.h>
#include <IpoptConfig.h>

#include "support.h"

#if IPOPT_VERSION_MINOR >= 14
typedef bool answer;
#else
typedef int answer;
#endif

enum { MOST_BALLS = 400, MOST_DIMENSIONS = 24 };

static answer objective(int n, double* x, answer fresh, double* value, void* centers) {
  (void)fresh, (void)centers;
  *value = pow(length((size_t)n, x), 2);
  return 1;
}

static answer gradient(int n, double* x, answer fresh, double* values, void* centers) {
  (void)fresh, (void)centers;
  for (int k = 0; k < n; ++k) values[k] = 2 * x[k];
  return 1;
}

static answer distances(int n, double* x, answer fresh, int m, double* values, void* centers) {
  (void)fresh;
  for (int i = 0; i < m; ++i) {
    values[i] = pow(apart((size_t)n, x, (double*)centers + (size_t)i * n), 2);
  }
  return 1;
}

static answer jacobian(int n, double* x, answer fresh, int m, int size, int* rows, int* columns,
                       double* values, void* centers) {
  (void)fresh, (void)m;
  for (int i = 0; i < size; ++i) {
    if (values == NULL) rows[i] = i / n, columns[i] = i % n;
    if (values != NULL) values[i] = 2 * (x[i % n] - ((double*)centers)[i]);
  }
  return 1;
}

static answer hessian(int n, double* x, answer fresh, double factor, int m, double* lambda,
                      answer fresh_lambda, int size, int* rows, int* columns, double* values,
                      void* centers) {
  (void)x, (void)fresh, (void)fresh_lambda, (void)size, (void)centers;
  for (int i = 0; values != NULL && i < m; ++i) factor += lambda[i];
  for (int k = 0; k < n; ++k) {
    if (values == NULL) rows[k] = columns[k] = k;
    if (values != NULL) values[k] = 2 * factor;
  }
  return 1;
}

/* The least norm that Ipopt finds within 0.05 of `x`, or NaN if it does not converge. */
static double improve(int n, int m, double* centers, double* x) {
  double low[MOST_DIMENSIONS];
  double high[MOST_DIMENSIONS];
  double least[MOST_BALLS];
  double most[MOST_BALLS];
  for (int k = 0; k < n; ++k) low[k] = x[k] - 0.05, high[k] = x[k] + 0.05;
  for (int i = 0; i < m; ++i) least[i] = 4, most[i] = 1e20;
  IpoptProblem problem = CreateIpoptProblem(n, low, high, m, least, most, n * m, n, 0, objective,
                                            distances, gradient, jacobian, hessian);
  AddIpoptStrOption(problem, "sb", "yes");
  AddIpoptIntOption(problem, "print_level", 0);
  AddIpoptIntOption(problem, "max_iter", 200);
  AddIpoptNumOption(problem, "bound_relax_factor", 0);
  /* A warm start: by default Ipopt first moves 0.01 away, which can reach another basin. */
  AddIpoptNumOption(problem, "mu_init", 1e-6);
  AddIpoptNumOption(problem, "slack_bound_push", 1e-6);
  double value = 0;
  const int status = IpoptSolve(problem, x, NULL, &value, NULL, NULL, NULL, centers);
  FreeIpoptProblem(problem);
  return status == Solve_Succeeded ? sqrt(value) : NAN;
}

TEST(ipopt_finds_nothing_better) {
  const int dimensions[] = {2, 3, 4, 6, 8, 24};
  size_t converged = 0;
  for (size_t d = 0; d < LENGTH(dimensions); ++d) {
    const int n = dimensions[d];
    ballpack_context* context = packed(n, MOST_BALLS);
    double* centers = centers_of(context);
    for (int ball = 9; ball < MOST_BALLS; ball += 30) {
      double x[MOST_DIMENSIONS];
      OK(ballpack_get_centers(context, (size_t)ball, 1, x));
      const double ours = length((size_t)n, x);
      const double theirs = improve(n, ball, centers, x);
      if (isnan(theirs)) continue;
      assert_at_least(theirs, ours - 1e-6);
      ++converged;
    }
    free(centers);
    ballpack_destroy(context);
  }
  assert_in_range(converged, 75, 84);
}

TEST(ipopt_does_improve_a_poor_place) {
  double x[] = {2.04, 0};
  assert_near(improve(2, 1, (double[]){0, 0}, x), 2, 1e-6);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ipopt_finds_nothing_better),
      cmocka_unit_test(ipopt_does_improve_a_poor_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
