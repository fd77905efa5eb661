#include "abi/guard.hpp"
#include "codebook/demap_kernel.hpp"
#include "codebook/merit.hpp"
#include "codebook/rates.hpp"
#include "runtime/in_chunks.hpp"
#include "runtime/names.hpp"

using namespace ballpack;

namespace {

struct RateKind {
  const char* name;
  Receiver receiver;
};

constexpr RateKind rate_kinds[] = {{"mi", Receiver::symbol_wise}, {"gmi", Receiver::bit_wise}};

RateMeter meter_for(const Packing& packing, const char* kind, Budget& budget) {
  const Receiver receiver =
      require_named(rate_kinds, required(kind, "kind"), "kind of rate").receiver;
  return {packing.dimension(), packing.size(), receiver, budget};
}

}  // namespace

ballpack_status ballpack_information(const ballpack_context* context, const char* kind,
                                     double snr_db, double* bits) {
  return reading(context, [&] {
    required(bits, "bits");
    if (!(std::abs(snr_db) <= 1000)) {
      throw Error(Fault::value, "the SNR must lie between -1000 and 1000 dB, not ", snr_db);
    }
    Budget budget = untimed_budget_for(*context);
    const RateMeter meter = meter_for(context->packing, kind, budget);
    *bits = meter.rate(signals_of(context->packing), snr_db, meter.full_effort(), budget);
  });
}

ballpack_status ballpack_required_snr(const ballpack_context* context, const char* kind,
                                      double* snr_db) {
  return reading(context, [&] {
    required(snr_db, "snr_db");
    Budget budget = untimed_budget_for(*context);
    const RateMeter meter = meter_for(context->packing, kind, budget);
    *snr_db = meter.required_snr_db(signals_of(context->packing), context->parameters.code_rate,
                                    meter.full_effort(), budget);
  });
}

ballpack_status ballpack_demap(const ballpack_context* context, size_t count, const double* points,
                               double noise_variance, double* llrs) {
  return reading(context, [&] {
    const Packing& packing = context->packing;
    const int bits = bits_per_symbol(packing.size());
    if (!(noise_variance > 0 && noise_variance < infinity)) {
      throw Error(Fault::value, "the noise variance must be positive and finite, not ",
                  noise_variance);
    }
    if (count == 0) return;
    required(llrs, "llrs");
    const Signals received{packing.dimension(), checked_points(packing, count, points)};
    Budget budget = untimed_budget_for(*context);
    const std::size_t chunk = 8 * std::max<std::size_t>((1 << 16) / packing.centers().size(), 1);
    in_chunks(count, chunk, budget, [&](std::size_t first, std::size_t last, std::size_t worker) {
      std::vector<double> passing;
      demap(
          signals_of(packing), bits,
          received.points.subspan(first * received.dimension, (last - first) * received.dimension),
          noise_variance, worker == 0 ? context->demap_room : passing,
          llrs + first * static_cast<std::size_t>(bits));
    });
  });
}
