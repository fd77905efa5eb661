#pragma once

#include <cstddef>

// The numbers of the step between walls that were found by trial.
namespace ballpack::wall_tuning {

// Up to this many balls, each radius gets pockets of its own.
inline constexpr std::size_t few_balls = 48;

// So does a radius this far below all earlier ones, and one that has had a long run.
inline constexpr double wide_drop = 1.1;
inline constexpr std::size_t balls_per_ball_of_long_run = 4;

// Old balls wait for their survey in runs.
inline constexpr std::size_t balls_per_ball_of_run = 64;
inline constexpr std::size_t longest_run = 32;

// Equal circles go into rows from this many on. The seam about a smaller core would cost more.
inline constexpr std::size_t circles_in_core = 512;

// Rows run along a strip whose core is at most so many times as wide as long. In a wider one, the
// seam costs more than ragged ends do.
inline constexpr double widest_core_in_strip = 6;

// The radii that share pockets: so many classes from each power of two to the next.
inline constexpr double classes_per_octave = 4;
inline constexpr std::size_t most_classes_kept = 16;

// Higher up, pockets near one ball say little of the best place, and rays serve better. Higher
// still, a descent costs more than it gains.
inline constexpr std::size_t most_dimensions_with_pockets = 12;
inline constexpr std::size_t most_dimensions_to_descend = 64;

inline constexpr std::size_t rolls_per_ball = 3;

// In radii: so far within the walls, the last ball shows that the next needs no pocket.
inline constexpr double ample_room = 2;

// The corners that are tried on the central ball, and the same after a step that found none.
inline constexpr std::size_t most_corners_of_shell = 64;
inline constexpr std::size_t corners_of_full_shell = 4;
inline constexpr std::size_t corners_before_jostling = 2;

// Jostling. A look is one scan of the balls, and lengths are in radii.
inline constexpr std::size_t most_looks = 256;
inline constexpr std::size_t pushes_for_each_start = 40;
inline constexpr double push_per_depth = 2.5;
inline constexpr double momentum_of_pushes = 0.7;
inline constexpr double room_past_contact = 0.004;
inline constexpr double least_push = 0.01;
inline constexpr double long_half_side = 1;
inline constexpr double room_of_ends = 0.5;

// The walls give way to a ball that is slow to find its place, which spares later ones a descent.
inline constexpr std::size_t looks_before_creep = 50;
inline constexpr double creep_of_walls = 1e-5;

inline constexpr std::size_t rays_for_each_start = 4;
inline constexpr std::size_t starts_from_rays = 3;

// Chords of a fixed round wall give away this share of the new ball's radius.
inline constexpr double chord_depth = 0.004;
inline constexpr double most_chords = 64;
inline constexpr int tangents_about_axis = 8;

// Among more moving walls than this, only neighbours are taken to share a ridge.
inline constexpr std::size_t most_gauges_in_all_pairs = 12;

// A polygon whose sides are all this near to square with their spokes counts as nearly round.
inline constexpr double most_tilt_of_smooth = 0.1;

// Beside a round wall, in radii. A roll this short leaves a gap of about its square.
inline constexpr double last_roll = 1e-5;
inline constexpr double on_axis = 1e-9;

// Beside the pull of the leading wall: enough to stand out from the rounding of a descent.
inline constexpr double pull_to_center = 1e-5;

// In many dimensions a box is nearly all corners, and each is as good a direction as any.
inline constexpr std::size_t least_dimension_for_corners = 5;

}  // namespace ballpack::wall_tuning
