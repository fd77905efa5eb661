#pragma once

#include "objectives/lines/line_space.hpp"
#include "optimize/objective.hpp"

namespace ballpack {

// Constructions near the space's dimension and count. Each is offered if it has lines enough, and
// kept as a start.
class KnownLines {
 public:
  explicit KnownLines(const LineSpace& space) : space_(space) {}

  void construct(const Lead& lead);

  // A few more tries for the d² equiangular lines, unless they are found or of no use.
  void seek_equiangular(const Lead& lead);

  const std::vector<Frame>& frames() const { return frames_; }

 private:
  void take(Frame frame, const Lead& lead);

  LineSpace space_;
  std::vector<Frame> frames_;
  bool has_equiangular_ = false;
};

}  // namespace ballpack
