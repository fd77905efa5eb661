#include "objectives/sphere/orbit_archive.hpp"

#include <algorithm>

#include "objectives/sphere/tuning.hpp"

namespace ballpack {

// Good families come first, and give way as they are visited in vain.
const OrbitFamily* OrbitArchive::choose(Random& random) const {
  const OrbitFamily* chosen = nullptr;
  WeightedChoice choice;
  for (std::size_t rank = 0; rank < families_.size(); ++rank) {
    const double weight = 1 / static_cast<double>((rank + 2) * (1 + families_[rank].visits) *
                                                  (1 + families_[rank].visits));
    if (choice.takes(weight, random)) chosen = &families_[rank];
  }
  return chosen;
}

void OrbitArchive::hand_in(OrbitFamily family) {
  const std::lock_guard lock(mutex_);
  waiting_.push_back(std::move(family));
}

void OrbitArchive::end_round() {
  const auto better = [](const OrbitFamily& a, const OrbitFamily& b) {
    return std::pair(a.value, a.name) < std::pair(b.value, b.name);
  };
  std::sort(waiting_.begin(), waiting_.end(), better);
  for (OrbitFamily& family : waiting_) {
    const auto known =
        std::find_if(families_.begin(), families_.end(),
                     [&](const OrbitFamily& other) { return other.name == family.name; });
    if (known == families_.end()) {
      families_.push_back(std::move(family));
    } else if (family.value < known->value) {
      family.visits = 0;
      *known = std::move(family);
    } else {
      ++known->visits;
    }
  }
  waiting_.clear();
  std::erase_if(families_, [](const OrbitFamily& family) {
    return family.visits > code_tuning::most_visits_in_vain;
  });
  std::sort(families_.begin(), families_.end(), better);
  families_.resize(std::min(families_.size(), code_tuning::archived_families));
}

}  // namespace ballpack
