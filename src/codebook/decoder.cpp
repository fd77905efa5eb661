#include "codebook/decoder.hpp"

#include <algorithm>
#include <array>

namespace ballpack {

Decoder::Decoder(const Packing& packing) : unit_(packing.container_radius()) {
  const std::size_t dimension = packing.dimension();
  if (dimension <= 6 && packing.size() > std::size_t{100} << dimension) {
    tree_.emplace(packing);
    return;
  }
  constexpr std::size_t width = FloatRow::width;
  rows_.resize((packing.size() + width - 1) / width * (dimension + 1));
  std::fill_n(rows_.back().lane, width, std::numeric_limits<float>::infinity());
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    FloatRow* const block = &rows_[ball / width * (dimension + 1)];
    for (std::size_t k = 0; k < dimension; ++k) {
      block[k].lane[ball % width] = static_cast<float>(packing.center(ball)[k] / unit_);
    }
    block[dimension].lane[ball % width] =
        static_cast<float>(square(packing.center_norm(ball) / unit_) / 2);
  }
}

// Returns a margin that covers the rounding of two scores, and of the distances that decide.
float Decoder::prepare(View point, float* query) const {
  const double length = norm(point) / unit_;
  const bool representable = length < 1e9;
  const double factor = representable ? 1 / unit_ : 0;
  for (std::size_t k = 0; k < point.size(); ++k) query[k] = static_cast<float>(point[k] * factor);
  if (!representable) return 1;  // All scores are then below 1/2, so none is ruled out.
  return static_cast<float>(static_cast<double>(point.size() + 8) *
                            (0x1p-22 * (1 + length) + 0x1p-50 * square(length)));
}

void Decoder::decode(const Packing& packing, View points, std::size_t* indices) const {
  const std::size_t dimension = packing.dimension();
  const std::size_t count = points.size() / dimension;
  const auto point = [&](std::size_t i) { return points.subspan(i * dimension, dimension); };
  if (tree_) {
    for (std::size_t i = 0; i < count; ++i) indices[i] = tree_->nearest(point(i));
    return;
  }
  std::vector<float> queries(queries_per_tile * dimension);
  std::array<float, queries_per_tile> margins{};
  std::array<BallList, queries_per_tile> shortlists;
  std::vector<FloatRow> scores;
  for (std::size_t first = 0; first < count; first += queries_per_tile) {
    const std::size_t tile = std::min(queries_per_tile, count - first);
    for (std::size_t i = 0; i < tile; ++i) {
      margins[i] = prepare(point(first + i), &queries[i * dimension]);
    }
    shortlist_by_score(rows_, dimension, queries.data(), margins.data(), scores, shortlists.data());
    for (std::size_t i = 0; i < tile; ++i) {
      Closest best{infinity, shortlists[i][0]};
      for (std::size_t j = shortlists[i].size() == 1 ? 1 : 0; j < shortlists[i].size(); ++j) {
        best.consider(point(first + i), packing.center(shortlists[i][j]).data(), shortlists[i][j]);
      }
      indices[first + i] = best.ball;
    }
  }
}

}  // namespace ballpack
