// Sends LDPC-coded bits through white noise, over 256 shaped points and over Gray 256-QAM.
//
// Usage: ldpc [BLOCK_LENGTH BLOCKS]. It prints the two curves of bit error rates, for ldpc.gp.
#include "coded_link.hpp"

static itpp::vec white_noise(const ballpack_context* constellation, const itpp::bvec& word,
                             double variance) {
  itpp::vec points = mapped(constellation, word);
  points += std::sqrt(variance) * itpp::randn(points.size());
  itpp::vec llrs(word.size());
  check(constellation,
        ballpack_demap(constellation, points.size() / 2, points._data(), variance, llrs._data()));
  return llrs;
}

int main(int argc, char** argv) {
  const Trial trial{white_noise, argc == 3 ? atoi(argv[1]) / 40 * 40 : 8000,
                    argc == 3 ? atoi(argv[2]) : 40, 0.1};
  // A real code of rate 0.8 needs a little more than 0.8 of the bits to get through.
  compare(trial, shaped("qam256", 0.83), standard("qam256"), 20.6);
}
