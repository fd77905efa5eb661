#pragma once

#include <cstddef>

#include "runtime/random.hpp"

// The numbers of the search for radius and energy that were found by trial, on the published tables
// for two and four dimensions. Lengths are in radii.
namespace ballpack::ball_tuning {

// Where equal and mixed radii want different numbers.
struct BySizes {
  std::size_t work_per_episode;  // hops times variables
  std::size_t most_hops;
  double leniency;
  double softening;  // of the balls that hop
};
inline constexpr BySizes equal{20000, 200, 0.02, 1};
inline constexpr BySizes mixed{200000, 4000, 0.06, 3};

// Rounds.
inline constexpr std::size_t episodes = 16;
inline constexpr std::size_t early_rounds = 2;
inline constexpr std::size_t early_fresh_episodes = 14;
inline constexpr std::size_t fresh_episodes = 6;

// Above this many variables, mixed radii get a brief descent before the first round.
inline constexpr std::size_t slow_layout = 1000;
inline constexpr double brief_softness = 1e-3;

// Spherical codes are tried from this dimension on, unless their sphere must be wider than this.
inline constexpr std::size_t least_dimension_for_shell = 5;
inline constexpr double widest_shell = 2.1;
inline constexpr double shell_over_mean_norm = 1.02;

// Episodes.
inline constexpr Range hop_softness{0.0012, 0.025};
inline constexpr double fine_share_times_dimension = 0.7;
inline constexpr double reheat_share = 0.4;

// Cooling. At a warmth of 1 the balls begin near their freezing point.
inline constexpr std::size_t most_dimensions_to_cool = 10;
inline constexpr std::size_t first_cooling_steps = 200;
inline constexpr std::size_t most_cooling_steps_per_ball = 60;
inline constexpr Range cooling_softness{0.015, 0.05};
inline constexpr double cooling_ratio = 2.2;
inline constexpr Range melt_warmth{0.75, 1.15};
inline constexpr Range lattice_warmth{0.4, 1};
inline constexpr Range reheat_warmth{0.4, 0.9};

// Moves. A uniform number below the first threshold that applies chooses the move. Swaps matter
// most for mixed radii, and holes for equal ones.
inline constexpr double mixed_swap_below = 0.75;
inline constexpr double mixed_relocate_below = 0.95;
inline constexpr double relocate_below = 0.4;
inline constexpr double twist_below = 0.5;
inline constexpr double region_share_of_shakes = 0.4;
inline constexpr double whole_shake = 0.8;
inline constexpr double region_shake = 1.4;
inline constexpr double nudge = 0.05;
inline constexpr double layer_thickness = 1.8;
inline constexpr std::size_t most_hole_probes = 500;

}  // namespace ballpack::ball_tuning
