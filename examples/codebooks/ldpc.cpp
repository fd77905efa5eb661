// Sends LDPC-coded bits over a shaped constellation of 256 points, and over Gray 256-QAM. ballpack
// designs the points and gives the soft bits, and IT++ decodes them.
//
// Usage: ldpc [BLOCK_LENGTH BLOCKS]. It prints the two curves of bit error rates, for ldpc.gp.
#include <itpp/base/random.h>
#include <itpp/base/sort.h>
#include <itpp/comm/error_counters.h>
#include <itpp/comm/ldpc.h>

#include <cmath>
#include <vector>

#include "design.h"

namespace {

constexpr int bits = 8;
constexpr int points = 1 << bits;
constexpr double goal = 1e-4;  // the bit error rate at which the two are compared

ballpack_context* shaped_design() {
  ballpack_context* context = ballpack_create();
  check(context, ballpack_set_int(context, "dimension", 2));
  check(context, ballpack_set_string(context, "objective", "gmi"));
  // A real code of rate 0.8 needs a little more than 0.8 of the bits to get through.
  check(context, ballpack_set_double(context, "code_rate", 0.83));
  check(context, ballpack_set_int(context, "iterations", 300));
  check(context, ballpack_insert(context, points, nullptr));
  check(context, ballpack_search(context));
  check(context, ballpack_set_double(context, "code_rate", 0.8));
  check(context, ballpack_normalize(context, "mean_energy", 1));
  return context;
}

ballpack_context* gray_qam() {
  std::vector<double> centers(std::size_t{2} * points);
  const auto gray = [](std::size_t level) { return level ^ level >> 1; };
  for (std::size_t across = 0; across < 16; ++across) {
    for (std::size_t up = 0; up < 16; ++up) {
      const std::size_t label = 16 * gray(across) + gray(up);
      centers[2 * label] = 2 * static_cast<double>(across) - 15;
      centers[2 * label + 1] = 2 * static_cast<double>(up) - 15;
    }
  }
  ballpack_context* context = ballpack_create();
  check(context, ballpack_set_int(context, "dimension", 2));
  check(context, ballpack_add(context, points, centers.data(), nullptr));
  check(context, ballpack_normalize(context, "mean_energy", 1));
  return context;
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

// The soft bits that the receiver has of a codeword.
itpp::vec transmit(const ballpack_context* constellation, const itpp::bvec& word, double snr_db) {
  const double variance = std::pow(10, -snr_db / 10) / 2;  // per real dimension
  const int symbols = word.size() / bits;
  itpp::vec received(2 * symbols);
  for (int i = 0; i < symbols; ++i) {
    const int label = itpp::bin2dec(word.mid(i * bits, bits));
    check(constellation, ballpack_get_centers(constellation, label, 1, &received[2 * i]));
  }
  received += std::sqrt(variance) * itpp::randn(2 * symbols);
  itpp::vec llrs(word.size());
  check(constellation,
        ballpack_demap(constellation, symbols, received._data(), variance, llrs._data()));
  return llrs;
}

// Stops early once there are errors enough to tell.
double bit_error_rate(const ballpack_context* constellation, Code& code, double snr_db,
                      int blocks) {
  const itpp::ivec interleaver = itpp::sort_index(itpp::randu(code.decoder.get_nvar()));
  itpp::BERC counter;
  for (int block = 0; block < blocks && counter.get_errors() < 20.0 * blocks; ++block) {
    const itpp::bvec message = itpp::randb(code.decoder.get_ninfo());
    const itpp::vec received = transmit(constellation, code.encode(message)(interleaver), snr_db);
    itpp::vec llrs(received.size());
    for (int i = 0; i < llrs.size(); ++i) llrs[interleaver[i]] = received[i];
    counter.count(message, code.decoder.decode(llrs));
  }
  return counter.get_errorrate();
}

// Prints a curve until it has passed the goal, and gives the SNR at which it did.
double needed_snr(const ballpack_context* constellation, Code& code, int blocks) {
  constexpr double step = 0.1;
  const double least_rate = 1.0 / blocks / code.decoder.get_ninfo();
  double limit = 0;
  check(constellation, ballpack_required_snr(constellation, "gmi", &limit));
  double before = 0.5;
  for (int tenths = static_cast<int>(limit / step) + 5; tenths < 300; ++tenths) {
    const double rate =
        std::max(bit_error_rate(constellation, code, tenths * step, blocks), least_rate);
    if (rate > least_rate) printf("%.1f\t%.3g\n", tenths * step, rate);
    if (rate < goal) return step * (tenths - std::log(goal / rate) / std::log(before / rate));
    before = rate;
  }
  return NAN;
}

}  // namespace

int main(int argc, char** argv) {
  const int length = argc == 3 ? atoi(argv[1]) / 40 * 40 : 8000;
  const int blocks = argc == 3 ? atoi(argv[2]) : 40;
  itpp::RNG_reset(1);
  Code code(length);

  double needed[2];
  ballpack_context* const constellations[] = {shaped_design(), gray_qam()};
  for (int i = 0; i < 2; ++i) {
    needed[i] = needed_snr(constellations[i], code, blocks);
    printf("\n\n");
    ballpack_destroy(constellations[i]);
  }
  const double gain = needed[1] - needed[0];
  printf("# code rate %.3f; at %g: %.2f dB against %.2f dB, a gain of %.2f dB\n",
         code.decoder.get_rate(), goal, needed[0], needed[1], gain);
  return gain >= 0.5 ? 0 : 1;
}
