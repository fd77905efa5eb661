/* Simulates 256 points in 8 dimensions against four QPSK symbols, which carry the same 8 bits.
 * Usage: versus_qam [WORDS PER POINT] */
#include "design.h"
#include "noise.h"

enum { DIMENSION = 8, BITS = 8, POINTS = 1 << BITS };

static ballpack_context* four_qpsk_symbols(void) {
  double corners[POINTS][DIMENSION];
  for (int i = 0; i < POINTS; ++i) {
    for (int k = 0; k < DIMENSION; ++k) corners[i][k] = (i >> k & 1) ? -1 : 1;
  }
  ballpack_context* context = ballpack_create();
  check(context, ballpack_set_int(context, "dimension", DIMENSION));
  check(context, ballpack_add(context, POINTS, corners[0], NULL));
  check(context, ballpack_normalize(context, "mean_energy", 1));
  return context;
}

/* Prints the simulated rate of wrong words, and its bound. */
static void simulate(const ballpack_context* codebook, double ebn0_db, long batches) {
  static double centers[POINTS * DIMENSION];
  static double received[POINTS * DIMENSION];
  size_t decoded[POINTS];
  check(codebook, ballpack_get_centers(codebook, 0, POINTS, centers));
  const double deviation = noise_deviation(ebn0_db, BITS);
  uint64_t seed = 1;
  double errors = 0;
  for (long batch = 0; batch < batches; ++batch) {
    for (int i = 0; i < POINTS * DIMENSION; ++i) {
      received[i] = centers[i] + deviation * gaussian(&seed);
    }
    check(codebook, ballpack_nearest(codebook, POINTS, received, decoded));
    for (size_t i = 0; i < POINTS; ++i) errors += decoded[i] != i;
  }
  double bound = 0;
  check(codebook, ballpack_symbol_error_bound(codebook, ebn0_db, &bound));
  printf("\t%.3e\t%.3e", errors / POINTS / (double)batches, bound);
}

static double ebn0_needed(const ballpack_context* codebook, double rate) {
  double ebn0_db = 0;
  for (int halvings = 0; halvings < 20; ++halvings) {
    const double step = ldexp(16, -halvings);
    double bound = 0;
    check(codebook, ballpack_symbol_error_bound(codebook, ebn0_db + step, &bound));
    if (bound > rate) ebn0_db += step;
  }
  return ebn0_db;
}

int main(int argc, char** argv) {
  const long batches = (argc > 1 ? strtol(argv[1], NULL, 10) : 50000) / POINTS + 1;
  ballpack_context* ours = design_codebook(DIMENSION, BITS);
  ballpack_context* qpsk = four_qpsk_symbols();
  puts("Eb/N0\tballpack\tbound\tQPSK\tbound");
  for (int ebn0_db = 2; ebn0_db <= 10; ++ebn0_db) {
    printf("%d", ebn0_db);
    simulate(ours, ebn0_db, batches);
    simulate(qpsk, ebn0_db, batches);
    puts("");
  }
  printf("gain at 1e-5: %.2f dB\n", ebn0_needed(qpsk, 1e-5) - ebn0_needed(ours, 1e-5));
  ballpack_destroy(ours);
  ballpack_destroy(qpsk);
}
