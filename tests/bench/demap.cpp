// Exact soft bits for 256 points, beside IT++'s.
#include <ballpack/ballpack.h>
#include <itpp/base/random.h>
#include <itpp/comm/modulator.h>

#include <chrono>
#include <cstdio>

namespace {

template <class Work>
double fastest(Work work) {
  double least = 1e9;
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(
        least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return least;
}

}  // namespace

int main() {
  constexpr int count = 20000;
  const itpp::QAM qam(256);
  itpp::cvec by_label(256);
  for (int label = 0; label < 256; ++label)
    by_label[label] = qam.get_symbols()[qam.get_bits2symbols()[label]];
  const itpp::Modulator_2D modulator(qam.get_symbols(), qam.get_bits2symbols());
  ballpack_context* context = ballpack_create();
  ballpack_set_int(context, "dimension", 2);
  ballpack_set_double(context, "radius", 0.01);
  ballpack_add(context, 256, reinterpret_cast<const double*>(by_label._data()), nullptr);

  std::puts("Microseconds per point of 256-QAM\n");
  std::puts(
      "| SNR, dB | demap | IT++ | times as fast | largest difference below 50 "
      "|\n|---|---|---|---|---|");
  for (const double snr_db : {10, 20, 30}) {
    const double power = itpp::inv_dB(-snr_db);
    const itpp::cvec received =
        modulator.modulate_bits(itpp::randb(8 * count)) + std::sqrt(power) * itpp::randn_c(count);
    itpp::vec ours(8 * count);
    itpp::vec theirs;
    const double our_time = fastest([&] {
      ballpack_demap(context, count, reinterpret_cast<const double*>(received._data()), power / 2,
                     ours._data());
    });
    const double their_time =
        fastest([&] { modulator.demodulate_soft_bits(received, power, theirs, itpp::LOGMAP); });
    double difference = 0;
    for (int i = 0; i < ours.size(); ++i) {
      if (std::abs(ours[i]) < 50) difference = std::max(difference, std::abs(ours[i] - theirs[i]));
    }
    std::printf("| %g | %.2f | %.2f | %.1f | %.1e |\n", snr_db, 1e6 * our_time / count,
                1e6 * their_time / count, their_time / our_time, difference);
  }
  ballpack_destroy(context);
}
