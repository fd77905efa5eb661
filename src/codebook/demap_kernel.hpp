#pragma once

#include "codebook/demapper.hpp"

namespace ballpack {

// Demapper::demap() for the bits of one factor.
void demap_factor(const Factor& factor, View rarities, const Reception& reception,
                  std::size_t first, std::size_t last, std::vector<double>& room);

}  // namespace ballpack
