#include "objectives/lines/known_lines.hpp"

#include <algorithm>

#include "construct/frame_recipes.hpp"
#include "objectives/lines/fiducial.hpp"
#include "objectives/lines/tuning.hpp"
#include "optimize/incumbent.hpp"

namespace ballpack {

void KnownLines::take(Frame frame, const Lead& lead) {
  if (frame.size() >= space_.count && frame.dimension <= space_.rank())
    lead.offer(space_.cleared(space_.layout_from(frame, lead.budget), lead.budget));
  const double share = static_cast<double>(frame.size()) / static_cast<double>(space_.count);
  if (share >= line_tuning::known_share.low && share <= line_tuning::known_share.high &&
      frame.dimension + 1 >= space_.rank())
    frames_.push_back(std::move(frame));
}

void KnownLines::construct(const Lead& lead) {
  using namespace line_tuning;
  const std::size_t rank = space_.rank(), count = space_.count;
  if (space_.has_plain_optimum()) return lead.offer(space_.plain_optimum(lead.budget));
  std::vector<FrameRecipe> recipes = tight_frame_recipes(rank + most_sections);
  for (FrameRecipe& recipe : large_frame_recipes(rank + most_sections))
    recipes.push_back(std::move(recipe));
  std::erase_if(recipes,
                [&](const FrameRecipe& recipe) { return !recipe.is_real && !space_.is_complex(); });
  std::stable_sort(recipes.begin(), recipes.end(), [](const FrameRecipe& a, const FrameRecipe& b) {
    return a.coherence < b.coherence;
  });
  const auto best = std::find_if(recipes.begin(), recipes.end(), [&](const FrameRecipe& recipe) {
    return recipe.dimension <= rank && recipe.count >= count;
  });
  if (best != recipes.end()) take(best->make(count, lead.budget), lead);
  if (rank > most_dimensions_for_structure || count > most_lines_for_structure) return;

  frames_.clear();
  Random random(lead.seed, 0, 1);
  for (const FrameRecipe& recipe : recipes) {
    const double share = static_cast<double>(recipe.count) / static_cast<double>(count);
    const std::size_t cuts = recipe.dimension - std::min(recipe.dimension, rank);
    if (lead.finished()) return;
    if (recipe.dimension + 1 < rank || share < known_share.low ||
        share > known_share.high * static_cast<double>(1 + cuts))
      continue;
    Frame frame = recipe.make(recipe.count, lead.budget);
    // Lines of one dimension more also serve as a start, with that coordinate left out.
    if (cuts == 1) take(frame, lead);
    for (std::size_t cut = 0; cut < cuts; ++cut)
      frame = fullest_section(frame, random, lead.budget);
    take(std::move(frame), lead);
  }
}

void KnownLines::seek_equiangular(const Lead& lead) {
  using namespace line_tuning;
  const std::size_t rank = space_.rank();
  const double share = static_cast<double>(rank * rank) / static_cast<double>(space_.count);
  if (has_equiangular_ || !space_.is_complex() || rank > most_dimensions_for_fiducials ||
      share < known_share.low || share > known_share.high)
    return;
  std::vector<std::optional<Frame>> found(fiducial_tries);
  lead.workers.for_each(
      found.size(),
      [&](std::size_t item, std::size_t /*worker*/) {
        found[item] = try_equiangular_orbit(rank, Random(lead.seed, lead.round, (1 << 20) + item),
                                            lead.budget);
      },
      [&] { lead.budget.poll(); });
  for (std::optional<Frame>& frame : found) {
    if (!frame || has_equiangular_) continue;
    has_equiangular_ = true;
    take(std::move(*frame), lead);
  }
}

}  // namespace ballpack
