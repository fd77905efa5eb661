// IT++'s soft bits, for the benchmark of the demapper.
#include <itpp/comm/modulator.h>

#include <algorithm>

using Complex = std::complex<double>;

// Each point was received through a real gain, in complex noise of power 1.
extern "C" void itpp_soft_bits(int size, const Complex* symbols, int count, const Complex* points,
                               const Complex* gains, bool max_log, double* llrs) {
  itpp::ivec labels(size);
  for (int label = 0; label < size; ++label) labels[label] = label;
  const itpp::Modulator_2D modulator(itpp::cvec(symbols, size), labels);
  const itpp::vec found =
      modulator.demodulate_soft_bits(itpp::cvec(points, count), itpp::cvec(gains, count), 1,
                                     max_log ? itpp::APPROX : itpp::LOGMAP);
  std::copy_n(found._data(), found.size(), llrs);
}
