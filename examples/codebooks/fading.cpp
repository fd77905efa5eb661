// Sends LDPC-coded bits through Rayleigh fading, over 256 shaped points and over Gray 256-QAM. Each
// symbol fades by itself, and the receiver knows the channel.
//
// Usage: fading [BLOCK_LENGTH BLOCKS]. It prints the two curves of bit error rates against the mean
// SNR, for ldpc.gp.
#include "coded_link.hpp"

// The equaliser divides by the channel's gain h, which leaves noise of the variance σ² / |h|².
static itpp::vec rayleigh(const ballpack_context* constellation, const itpp::bvec& word,
                          double variance) {
  itpp::vec points = mapped(constellation, word);
  itpp::vec variances(points.size() / 2);
  for (int i = 0; i < variances.size(); ++i) {
    const std::complex<double> gain = itpp::randn_c();
    const std::complex<double> sent(points[2 * i], points[2 * i + 1]);
    const std::complex<double> equalised =
        (gain * sent + std::sqrt(2 * variance) * itpp::randn_c()) / gain;
    points[2 * i] = equalised.real();
    points[2 * i + 1] = equalised.imag();
    variances[i] = variance / std::norm(gain);
  }
  itpp::vec llrs(word.size());
  check(constellation,
        ballpack_soft_demap(constellation, variances.size(), points._data(), variances.size(),
                            variances._data(), nullptr, llrs._data()));
  return llrs;
}

int main(int argc, char** argv) {
  const Trial trial{rayleigh, argc == 3 ? atoi(argv[1]) / 40 * 40 : 8000,
                    argc == 3 ? atoi(argv[2]) : 40, 0.2};
  // The strong symbols carry more than the code's rate of 0.8, so the design is for a higher one.
  compare(trial, shaped("qam256", 0.87), standard("qam256"), 24.2);
}
