#pragma once

namespace ballpack {

// What a call knows of the radii to come. It affects only the speed.
struct Outlook {
  double last_radius;  // where a batch of falling radii will end; the present one if there is none

  // Whether the batch is most of the packing, and has more than a few sizes.
  bool is_varied = false;
};

}  // namespace ballpack
