#pragma once

#include <algorithm>
#include <cstddef>

#include "runtime/random.hpp"

// The numbers of the search for information rates that were found by trial, on the table of Chen,
// Liang and Alvarado. Lengths are in deviations of the noise.
namespace ballpack::shape_tuning {

// Rounds.
inline constexpr std::size_t episodes = 6;
inline constexpr std::size_t fresh_episodes = 3;
inline constexpr std::size_t first_hops = 4;
inline constexpr std::size_t blocks_per_hop = 6400;  // of noise, over all points and steps
inline constexpr std::size_t most_hops_times_rivals = 8192;
inline constexpr std::size_t hops_per_start = 4;  // for up to 64 free points

// Long rounds.
inline constexpr std::size_t rounds_per_long_one = 6;
inline constexpr std::size_t long_episodes = 4;
inline constexpr std::size_t coordinates_per_long_hop = 8;
inline constexpr std::size_t most_long_hops = 256;
inline constexpr Range detour_loss{0.5, 0.85};  // as a share of the loss that the code rate allows

// The descent.
inline constexpr std::size_t least_blocks_per_step = 32;
inline constexpr std::size_t least_steps = 60;
inline constexpr std::size_t steps_per_list = 12;
inline constexpr double momentum = 0.9;
inline constexpr double snr_feedback = 0.1;
inline constexpr double most_power_gain = 30;
inline constexpr double fresh_stride = 0.04;
inline constexpr Range hop_stride{0.01, 0.15};
inline constexpr double polish_stride = 0.006;
inline constexpr std::size_t refining_stages = 3;
inline constexpr std::size_t refining_hops = 24;

// At high code rates, the rare errors toward far rivals are all that is left.
inline double rival_range(std::size_t dimension, double code_rate) {
  return std::sqrt(36 + 4 * static_cast<double>(dimension) +
                   8 * std::max(0.0, std::log(0.2 / (1 - code_rate))));
}

// Starts.
inline constexpr double jitter = 0.15;
inline constexpr std::size_t most_random_labels = 64;
inline constexpr std::size_t most_points_without_mirrors = 256;

// Probabilities. These were chosen by hand, and not tuned.
inline constexpr double first_steepness = 0.5;
inline constexpr double steepness_step = 0.25;  // in its logarithm
inline constexpr int steepnesses_scanned = 20;
inline constexpr double hopeless_db = 1;
inline constexpr int golden_sections = 12;
inline constexpr int reweighings = 60;
inline constexpr double rarest = 16;  // nats below the likeliest point
inline constexpr double reweighing_per_stride = 2;
inline constexpr double least_spare_entropy = 0.01;  // of what equal probabilities have
inline constexpr Range start_steepness{0.1, 1.5};
inline constexpr double share_of_level_starts = 0.3;

// Judging.
inline constexpr std::size_t judging_samples = 1 << 14;
inline constexpr double benefit_of_doubt = 5e-4;  // of a power ratio
inline constexpr double least_gap = 1e-3;         // between points that would merge

}  // namespace ballpack::shape_tuning
