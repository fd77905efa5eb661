#pragma once

#include <cstddef>

// The placer's numbers that were found by trial, on equal, uniform and log-normal radii, from the
// paper's 100 balls to a million. Lengths are in radii of the new ball.
namespace ballpack::placer_tuning {

// Higher up, the first shell holds thousands of balls in any arrangement, and rolling each into a
// corner would cost more than it gains.
inline constexpr std::size_t highest_dimension_with_tie_break = 16;

// Pockets.
inline constexpr std::size_t steps_until_steady = 8;
inline constexpr std::size_t recent_balls = 32;

// Up to this many caps on a sphere, all pairs of them are tried.
inline constexpr std::size_t few_caps = 32;

// Leaving caps out only weakens a bound, and keeps a huge ball among tiny ones cheap.
inline constexpr std::size_t most_caps_in_probe = 128;

inline constexpr std::size_t crowded_ball = 256;  // neighbours
inline constexpr double tiny_ball = 1.0 / 256;    // beside the central one

// Floors: the smaller radii at which a ball's bound is proved.
inline constexpr double finest_floor = 0x1p-14;  // below the radius, relatively
inline constexpr double far_larger = 8;
inline constexpr double floor_growth = 4;

// Tracks.

// Each size of a batch costs a survey of all balls. Tracks cost less once a sample shows more
// than a few.
inline constexpr std::size_t radii_in_sample = 32;
inline constexpr std::size_t few_sizes = 5;
inline constexpr std::size_t least_balls_with_tracks = 16;

// What it costs to make a map.
inline constexpr std::size_t probes_per_ball_of_map = 2;

// The share of a map's least radius at which an old ball is proved to be buried.
inline constexpr double floor_below_map = 0.99;

// Their pairs would cost more than probing does.
inline constexpr std::size_t most_earlier_neighbors = 600;

// Only the nearest neighbours hide many others.
inline constexpr std::size_t most_hiding = 32;
inline constexpr std::size_t most_neighbors_unsorted = 64;
inline constexpr double farthest_hiding = 0.7;  // in the largest radius of the map

// A queue keeps about this many tracks in order.
inline constexpr std::size_t tracks_in_front = 64;

inline constexpr std::size_t bins_of_sleeping_tracks = 512;  // a power of two
inline constexpr std::size_t tracks_woken_at_once = 8;

// Of the tracks that are awake.
inline constexpr std::size_t bins_of_awake_tracks = 8;
inline constexpr std::size_t least_far_tracks = 256;
inline constexpr std::size_t far_tracks_per_sample = 8;
inline constexpr double near_tracks_per_root = 2;
inline constexpr double rise_of_pockets = 1.8;  // in distance from the target, as the radius grows

// A map for a wandering radius reaches this factor past those seen, and farther down by this
// power of their spread.
inline constexpr double wandering_room = 1.02;
inline constexpr double share_of_spread_below = 0.15;
inline constexpr double most_means_in_map = 12;  // of the placed radii

// For a radius that only rises, it reaches this factor above the present one.
inline constexpr double rising_room = 1.2;

// Starts for each ball, in the mean, by the dimension and the size of the packing.
inline constexpr double least_starts = 2;
inline constexpr double starts_in_large_packing = 2.6;
inline constexpr double starts_above_clusters = 3;
inline constexpr double starts_in_four_dimensions = 3.25;
inline constexpr double most_starts = 3.5;
inline constexpr std::size_t most_dimensions_to_vary = 10;
inline constexpr std::size_t large_packing = 12000;
inline constexpr std::size_t huge_packing = 60000;

// Waves of local solves, and the pool of their minima.
inline constexpr std::size_t most_solves_at_once = 1024;

// While the first shell has room, a wave goes on until each ball has a choice of places there. That
// is soon in a bare shell, and the last gaps are worth many tries.
inline constexpr std::size_t least_starts_in_shell = 2;
inline constexpr double most_starts_in_shell = 64;
inline constexpr std::size_t choices_in_shell = 3;

inline constexpr std::size_t first_wave_boost = 4;
inline constexpr std::size_t coordinates_per_wave_ball = 1024;
inline constexpr std::size_t balls_per_wave_ball = 64;
inline constexpr std::size_t most_wave_balls = 64;
inline constexpr std::size_t work_to_share = 20000;  // rays times coordinates
inline constexpr std::size_t least_pool = 64;
inline constexpr std::size_t pool_per_ball = 8;

// With fewer balls than this, scanning them all costs less than copying some.
inline constexpr std::size_t fewest_to_select_from = 256;

// Rays.
inline constexpr std::size_t most_rays = 1024;
inline constexpr std::size_t rays_for_new_radius = 4;
inline constexpr double lean_from_target = 1.5;
inline constexpr std::size_t least_balls_with_core = 4096;
inline constexpr std::size_t balls_that_mark_core = 16;
inline constexpr double core_margin = 1.5;

}  // namespace ballpack::placer_tuning
