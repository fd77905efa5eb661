#include "codebook/demapper.hpp"

#include <bit>
#include <numeric>

#include "codebook/demap_kernel.hpp"

namespace ballpack {

Demapper::Demapper(const Signals& signals) : factors_(axes_of_product(signals)) {
  if (factors_.empty()) {
    std::vector<int> places(static_cast<std::size_t>(std::countr_zero(signals.size())));
    std::iota(places.begin(), places.end(), 0);
    factors_.push_back({0,
                        signals.dimension,
                        std::move(places),
                        {signals.points.begin(), signals.points.end()},
                        {signals.probabilities.begin(), signals.probabilities.end()}});
  }
  std::erase_if(factors_, [](const Factor& factor) { return factor.places.empty(); });
  for (const Factor& factor : factors_) {
    const std::vector<double>& shares = factor.probabilities;
    const double likeliest = shares.empty() ? 1 : *std::max_element(shares.begin(), shares.end());
    std::vector<double>& rarities = rarities_.emplace_back(factor.signals().size(), 0);
    for (std::size_t i = 0; i < shares.size(); ++i)
      rarities[i] = std::log(likeliest) - std::log(shares[i]);
  }
}

std::size_t Demapper::work_per_point() const {
  std::size_t work = 0;
  for (const Factor& factor : factors_) work += factor.points.size();
  return work;
}

void Demapper::demap(const Reception& reception, std::size_t first, std::size_t last,
                     std::vector<double>& room) const {
  for (std::size_t i = 0; i < factors_.size(); ++i)
    demap_factor(factors_[i], rarities_[i], reception, first, last, room);
}

}  // namespace ballpack
