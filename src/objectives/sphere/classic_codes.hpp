#pragma once

#include "optimize/problem.hpp"

namespace ballpack {

// For up to 2d equal balls, the proven optimum (Rankin, 1955): a regular simplex, or from d + 2
// balls on, vertices of a cross-polytope.
Layout rankin_optimum(const Problem& problem);

// Unit vectors: in the plane the regular polygon, and in space a spiral by the golden angle.
Layout polygon_or_spiral(const Problem& problem, Budget& budget);

}  // namespace ballpack
