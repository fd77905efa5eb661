#include "abi/figure_table.hpp"

#include "codebook/merit.hpp"
#include "geometry/figures.hpp"

namespace ballpack {
namespace {

template <double (*Compute)(const Packing&)>
double quick(const Packing& packing, Budget& /*budget*/) {
  return Compute(packing);
}

double container_radius(const Packing& packing) {
  return packing.container_radius();
}

constexpr Figure all_figures[] = {
    {"container_radius", "R, the radius of the container about the origin, rounded up.",
     quick<container_radius>},
    {"min_distance", "The least distance between two centres; infinite for fewer than two.",
     min_distance},
    {"fill_fraction", "The balls' share of the container's volume: the sum of (r / R)^d.",
     quick<fill_fraction>},
    {"log10_fill_fraction", "Its logarithm, which stays finite where the share underflows.",
     quick<log10_fill_fraction>},
    {"lower_bound",
     "No container for these radii is smaller: by volume, by the two largest balls, and by "
     "Rankin's bounds.",
     quick<radius_lower_bound>},
    {"mean_energy", "The mean squared norm of the centres.", quick<mean_energy>},
    {"peak_energy", "The largest squared norm of a centre.", quick<peak_energy>},
    {"papr_db", "10 log10(peak_energy / mean_energy).", quick<papr_db>},
    {"power_efficiency_db",
     "10 log10(min_distance^2 log2(N) / (4 mean_energy)); 0 for BPSK and QPSK.",
     power_efficiency_db},
    {"mean_neighbors", "The mean number of other centres within (1 + 1e-6) min_distance.",
     mean_neighbors},
    {"max_cosine",
     "The largest cosine between two centres; NaN unless they lie on one sphere about the origin, "
     "to within 1e-6 of its radius.",
     max_cosine},
};

}  // namespace

std::span<const Figure> figure_table() {
  return all_figures;
}

}  // namespace ballpack
