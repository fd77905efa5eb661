#pragma once

#include <vector>

namespace ballpack {

// What is left of the unit circle after half-planes are cut away.
class FreeArcs {
 public:
  struct End {
    double x;
    double y;
    double angle;  // rises with the true angle, from 0 to 4
    int cut;       // which cut made this end; negative at the seam of the uncut circle
  };

  // Runs anticlockwise.
  struct Arc {
    End from;
    End to;
  };

  void reset() { arcs_.assign(1, {{1, 0, 0, -1}, {1, 0, 4, -1}}); }
  const std::vector<Arc>& arcs() const { return arcs_; }

  // Removes the points with a·x + b·y > c.
  void cut(double a, double b, double c, int id);

  bool contains(double x, double y) const;

 private:
  void remove(const End& from, const End& to);

  std::vector<Arc> arcs_;
};

}  // namespace ballpack
