// What the examples of coded links share. ballpack designs the points, maps the bits and gives the
// soft bits, and IT++ decodes them.
#pragma once

#include <itpp/base/random.h>
#include <itpp/base/sort.h>
#include <itpp/comm/error_counters.h>
#include <itpp/comm/ldpc.h>

#include <cmath>
#include <vector>

#include "design.h"

constexpr double goal = 1e-4;  // the bit error rate at which two constellations are compared

inline ballpack_context* standard(const char* name) {
  ballpack_context* context = ballpack_create();
  check(context, ballpack_load_standard(context, name));
  return context;
}

// As many points as the standard has, designed for this code rate in white noise.
inline ballpack_context* shaped(const char* name, double code_rate) {
  ballpack_context* context = standard(name);
  check(context, ballpack_set_string(context, "objective", "gmi"));
  check(context, ballpack_set_double(context, "code_rate", code_rate));
  check(context, ballpack_set_int(context, "iterations", 300));
  check(context, ballpack_search(context));
  check(context, ballpack_normalize(context, "mean_energy", 1));
  return context;
}

// Two coordinates for each point.
inline itpp::vec mapped(const ballpack_context* constellation, const itpp::bvec& word) {
  std::vector<uint8_t> bits(word.size());
  for (int i = 0; i < word.size(); ++i) bits[i] = word[i].value();
  const int symbols = word.size() / std::ilogb(ballpack_count(constellation));
  itpp::vec points(2 * symbols);
  check(constellation, ballpack_map(constellation, symbols, bits.data(), points._data()));
  return points;
}

// An irregular repeat-accumulate code of rate 0.8, like those of DVB-S2. An eighth of the message
// bits take part in 11 checks and the others in 3; each parity bit links one check to the next.
struct Code {
  explicit Code(int length) : parity(length / 5, length) {
    const int checks = length / 5;
    const int message_bits = length - checks;
    const itpp::ivec sockets = itpp::sort_index(itpp::randu(4 * message_bits));
    int used = 0;
    for (int bit = 0; bit < message_bits; ++bit) {
      for (int left = bit % 8 == 0 ? 11 : 3; left > 0; --left) {
        int row = sockets[used++] % checks;
        while (parity(row, bit) == 1) row = itpp::randi(0, checks - 1);
        parity.set(row, bit, 1);
      }
    }
    for (int row = 0; row < checks; ++row) {
      parity.set(row, message_bits + row, 1);
      if (row > 0) parity.set(row, message_bits + row - 1, 1);
    }
    decoder.set_code(&parity);
    decoder.set_exit_conditions(50);
  }

  itpp::bvec encode(const itpp::bvec& message) const {
    itpp::bvec word = itpp::concat(message, itpp::zeros_b(parity.get_ncheck()));
    for (int row = 0; row < parity.get_ncheck(); ++row)
      word[message.size() + row] = parity.get_row(row) * word;
    return word;
  }

  itpp::LDPC_Parity parity;
  itpp::LDPC_Code decoder;
};

// Gives the soft bits that the receiver has of a codeword. The variance is per real dimension.
using Link = itpp::vec (*)(const ballpack_context* constellation, const itpp::bvec& word,
                           double variance);

struct Trial {
  Link link;
  int length;   // of a block
  int blocks;   // at each SNR
  double step;  // between SNRs, in dB
};

// Stops early once there are errors enough to tell.
inline double bit_error_rate(const Trial& trial, const ballpack_context* constellation, Code& code,
                             double snr_db) {
  const itpp::ivec interleaver = itpp::sort_index(itpp::randu(trial.length));
  itpp::BERC counter;
  for (int block = 0; block < trial.blocks && counter.get_errors() < 20.0 * trial.blocks; ++block) {
    const itpp::bvec message = itpp::randb(code.decoder.get_ninfo());
    const itpp::vec received = trial.link(constellation, code.encode(message)(interleaver),
                                          std::pow(10, -snr_db / 10) / 2);
    itpp::vec llrs(received.size());
    for (int i = 0; i < llrs.size(); ++i) llrs[interleaver[i]] = received[i];
    counter.count(message, code.decoder.decode(llrs));
  }
  return counter.get_errorrate();
}

// Prints a curve until it has passed the goal, and gives the SNR at which it did.
inline double needed_snr(const Trial& trial, const ballpack_context* constellation, Code& code,
                         double first_db) {
  const double least_rate = 1.0 / trial.blocks / code.decoder.get_ninfo();
  double before = 0.5;
  for (int place = 0; place < 200; ++place) {
    const double snr_db = first_db + place * trial.step;
    const double rate = std::max(bit_error_rate(trial, constellation, code, snr_db), least_rate);
    if (rate > least_rate) printf("%.1f\t%.3g\n", snr_db, rate);
    if (rate < goal) return snr_db - trial.step * std::log(goal / rate) / std::log(before / rate);
    before = rate;
  }
  return NAN;
}

// Prints both curves from `first_db` on, and the gain of the first constellation. It frees both.
inline void compare(const Trial& trial, ballpack_context* ours, ballpack_context* theirs,
                    double first_db) {
  itpp::RNG_reset(1);
  Code code(trial.length);
  std::vector<double> needed;
  for (ballpack_context* constellation : {ours, theirs}) {
    needed.push_back(needed_snr(trial, constellation, code, first_db));
    printf("\n\n");
    ballpack_destroy(constellation);
  }
  printf("# code rate %.3f; at %g: %.2f dB against %.2f dB, a gain of %.2f dB\n",
         code.decoder.get_rate(), goal, needed[0], needed[1], needed[1] - needed[0]);
}
