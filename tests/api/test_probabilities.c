/* Points that are not equally likely, and shaping them. */
#include "support.h"

static const double skewed[] = {0.125, 0.5, 0.0625, 0.3125};

/* H(X) less the receiver's doubt, for levels in a row, by the trapezoid rule. */
static double plain_rate(size_t count, const double* levels, const double* shares, double snr_db,
                         bool bit_wise) {
  double energy = 0;
  double rate = 0;
  for (size_t j = 0; j < count; ++j) {
    energy += shares[j] * levels[j] * levels[j];
    rate -= shares[j] * log2(shares[j]);
  }
  const double gain = sqrt(pow(10, snr_db / 10) / energy);
  const double step = 0.1;
  for (int place = -300; place <= 300; ++place) {
    double joint[8];
    double all = 0;
    for (size_t j = 0; j < count; ++j)
      all += joint[j] =
          1e-300 + shares[j] * exp(-pow(place * step - gain * levels[j], 2) / 2) / sqrt(2 * M_PI);
    for (size_t mask = bit_wise ? 1 : count - 1; mask < count; mask *= 2) {
      for (size_t j = 0; j < count; ++j) {
        double alike = 0;
        for (size_t k = 0; k < count; ++k) alike += ((j ^ k) & mask) == 0 ? joint[k] : 0;
        rate -= step * joint[j] * log2(all / alike);
      }
    }
  }
  return rate;
}

static double needed(const ballpack_context* c, const char* kind) {
  double snr_db = NAN;
  OK(ballpack_required_snr(c, kind, &snr_db));
  return snr_db;
}

TEST(energies_and_entropy_use_them) {
  ballpack_context* c = holding(1, 4, (const double[]){-3, -1, 1, 5}, 1);
  OK(ballpack_set_probabilities(c, (const double[]){0.125, 0.5, 0.25, 0.125}));
  assert_near(figure(c, "mean_energy"), 5, 1e-14);
  assert_near(figure(c, "papr_db"), 10 * log10(5), 1e-13);
  assert_near(figure(c, "entropy"), 1.75, 1e-14);
  OK(ballpack_normalize(c, "mean_energy", 20));
  assert_near(figure(c, "peak_energy"), 100, 1e-9);
  OK(ballpack_set_probabilities(c, NULL));
  assert_near(figure(c, "mean_energy"), 36, 1e-9);
  ballpack_destroy(c);
}

/* Laid along a diagonal of the plane, the levels are no product, and their rates are sampled. */
TEST(rates_match_a_quadrature) {
  ballpack_context* line = standard("pam4");
  ballpack_context* plane = make(2, "active-set");
  double* levels = centers_of(line);
  double points[8];
  for (size_t i = 0; i < 8; ++i) points[i] = levels[i / 2];
  OK(ballpack_set_points(plane, 4, points));
  OK(ballpack_set_probabilities(line, skewed));
  OK(ballpack_set_probabilities(plane, skewed));
  OK(ballpack_set_double(line, "code_rate", 0.6));
  for (int bit_wise = 0; bit_wise < 2; ++bit_wise) {
    const char* kind = bit_wise ? "gmi" : "mi";
    for (int snr_db = 0; snr_db <= 15; snr_db += 5) {
      const double expected = plain_rate(4, levels, skewed, snr_db, bit_wise);
      double found = 0;
      OK(ballpack_information(line, kind, snr_db, &found));
      assert_near(found, expected, 1e-5);
      OK(ballpack_information(plane, kind, snr_db - 10 * log10(2), &found));
      assert_near(found, expected, 1e-3);
    }
    assert_near(plain_rate(4, levels, skewed, needed(line, kind), bit_wise), 1.2, 1e-4);
  }
  free(levels);
  ballpack_destroy(line);
  ballpack_destroy(plane);
}

TEST(what_assumes_equal_ones_says_so) {
  ballpack_context* c = standard("psk4");
  double out[2];
  OK(ballpack_set_probabilities(c, skewed));
  OK(ballpack_set_string(c, "objective", "energy"));
  const char* words = "equal probabilities";
  assert_refused(c, ballpack_symbol_error_bound(c, 5, out), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_bit_error_bound(c, 5, out), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_label(c), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_refine(c), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_step(c, out), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_add(c, 1, (const double[]){9, 9}, NULL), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_truncate(c, 2), BALLPACK_ERROR_STATE, words);
  assert_refused(c, ballpack_save(c, "a.npy", NULL), BALLPACK_ERROR_FORMAT, words);
  OK(ballpack_set_double(c, "code_rate", 0.9));
  assert_refused(c, ballpack_required_snr(c, "mi", out), BALLPACK_ERROR_STATE, "entropy");
  assert_refused(c, ballpack_set_probabilities(c, (const double[]){1, 1, 1, 1}),
                 BALLPACK_ERROR_VALUE, "sum to 4");
  assert_refused(c, ballpack_set_probabilities(c, (const double[]){1, 0.5, -0.5, 0}),
                 BALLPACK_ERROR_VALUE, "probability 2");
  assert_refused(c, ballpack_set_probabilities(c, (const double[]){1, NAN, 0, 0}),
                 BALLPACK_ERROR_VALUE, "probability 1");
  ballpack_destroy(c);
}

TEST(files_and_clones_keep_them) {
  const char* const paths[] = {"a.json", "a.csv", "a.tsv", "a.txt", "a.mat"};
  ballpack_context* c = standard("qam4");
  OK(ballpack_set_probabilities(c, skewed));
  double found[4];
  for (size_t i = 0; i < LENGTH(paths); ++i) {
    OK(ballpack_save(c, paths[i], NULL));
    ballpack_context* loaded = ballpack_create();
    OK(ballpack_load(loaded, paths[i], NULL));
    ballpack_destroy(c);
    c = ballpack_clone(loaded);
    ballpack_destroy(loaded);
    OK(ballpack_get_probabilities(c, found));
    assert_memory_equal(found, skewed, sizeof skewed);
    assert_int_equal(dimension_of(c), 2);
  }
  write_text("b.csv",
             "bits;I;Q;Prob\n11;1;1;0,3125\n00;-1;-1;0,125\n01;-1;1;0,5\n10;1;-1;0,0625\n");
  OK(ballpack_load(c, "b.csv", NULL));
  OK(ballpack_get_probabilities(c, found));
  assert_memory_equal(found, skewed, sizeof skewed);
  write_text("c.csv", "x,y,probability\n0,1,0.5\n1,0,0.7\n");
  assert_refused(c, ballpack_load(c, "c.csv", NULL), BALLPACK_ERROR_FORMAT, "sum to 1.2");
  ballpack_destroy(c);
}

static ballpack_context* shaped(const char* name, const char* kind, const char* shaping) {
  ballpack_context* c = standard(name);
  OK(ballpack_set_string(c, "objective", kind));
  OK(ballpack_set_string(c, "shaping", shaping));
  OK(ballpack_set_string(c, "code_rate", "2/3"));
  OK(ballpack_set_int(c, "iterations", 48));
  OK(ballpack_search(c));
  assert_valid(c);
  return c;
}

TEST(shaped_qam_stays_in_place_and_no_boltzmann_law_does_better) {
  ballpack_context* axis = standard("pam8");
  ballpack_context* plain = standard("qam64");
  double* levels = centers_of(axis);
  for (int bit_wise = 0; bit_wise < 2; ++bit_wise) {
    const char* kind = bit_wise ? "gmi" : "mi";
    ballpack_context* c = shaped("qam64", kind, "probabilistic");
    const double snr_db = needed(c, kind);
    double best = 0;
    for (int tenths = 0; tenths < 20; ++tenths) {
      double shares[8];
      double sum = 0;
      for (size_t j = 0; j < 8; ++j) sum += shares[j] = exp(-0.1 * tenths * levels[j] * levels[j]);
      for (size_t j = 0; j < 8; ++j) shares[j] /= sum;
      best = fmax(best, plain_rate(8, levels, shares, snr_db, bit_wise));
    }
    assert_near(best, 2 - 0.005, 0.0051);
    OK(ballpack_set_probabilities(c, NULL));
    assert_int_equal(balls_hash(c), balls_hash(plain));
    ballpack_destroy(c);
  }
  free(levels);
  ballpack_destroy(axis);
  ballpack_destroy(plain);
}

TEST(joint_shaping_beats_each_kind_alone) {
  const char* const shapings[] = {"geometric", "probabilistic", "joint"};
  double snr_db[3];
  for (size_t i = 0; i < 3; ++i) {
    ballpack_context* c = shaped("qam16", "mi", shapings[i]);
    snr_db[i] = needed(c, "mi");
    assert_true((figure(c, "entropy") == 4) == (i == 0));
    ballpack_destroy(c);
  }
  assert_at_most(snr_db[2], fmin(snr_db[0], snr_db[1]) - 0.005);
  assert_at_least(snr_db[2], 10 * log10(pow(2, 8.0 / 3) - 1));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(energies_and_entropy_use_them),
      cmocka_unit_test(rates_match_a_quadrature),
      cmocka_unit_test(what_assumes_equal_ones_says_so),
      cmocka_unit_test(files_and_clones_keep_them),
      cmocka_unit_test(shaped_qam_stays_in_place_and_no_boltzmann_law_does_better),
      cmocka_unit_test(joint_shaping_beats_each_kind_alone),
  };
  return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
