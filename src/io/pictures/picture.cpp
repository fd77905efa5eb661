#include "io/pictures/picture.hpp"

#include <algorithm>
#include <bit>

#include "runtime/error.hpp"
#include "runtime/random.hpp"

namespace ballpack {
namespace {

using Axes = std::array<Point, 3>;

void orthonormalize(Axes& axes) {
  for (std::size_t i = 0; i < axes.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) add_scaled(axes[i], -dot(axes[i], axes[j]), axes[j]);
    normalize(axes[i]);
  }
}

// Subspace iteration. It starts askew, so the points of a symmetric code do not hide each other.
Axes principal_axes(const Packing& packing) {
  Random random(0, 0);
  Axes axes;
  for (Point& axis : axes) {
    axis.resize(packing.dimension());
    random.direction(axis);
  }
  const double weight =
      50 / square(packing.container_radius()) / static_cast<double>(packing.size());
  for (int round = 0; round < 12; ++round) {
    for (Point& axis : axes) {
      const Point before = axis;
      for (std::size_t ball = 0; ball < packing.size(); ++ball) {
        add_scaled(axis, weight * dot(before, packing.center(ball)), packing.center(ball));
      }
    }
    orthonormalize(axes);
  }
  return axes;
}

// The length of the UTF-8 character that the text begins with; 0 if XML has no such character.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  const auto length = static_cast<std::size_t>(std::countl_one(byte(0)));
  if (length == 0) return byte(0) >= ' ' ? 1 : 0;
  if (length == 1 || length > 4 || length > text.size()) return 0;
  unsigned code = byte(0) & 0x7fU >> length;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) return 0;
    code = code << 6 | (byte(i) & 0x3fU);
  }
  constexpr unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
  const bool reserved = (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff;
  return code >= least[length] && code <= 0x10ffff && !reserved ? length : 0;
}

}  // namespace

std::vector<double> shadows(const Packing& packing, std::size_t kept) {
  const bool own = packing.dimension() <= kept;
  const Axes axes = own ? Axes() : principal_axes(packing);
  std::vector<double> result;
  result.reserve(3 * packing.size());
  for (std::size_t ball = 0; ball < packing.size(); ++ball) {
    const View center = packing.center(ball);
    for (std::size_t k = 0; k < 3; ++k) {
      const double along = !own ? dot(center, axes[k]) : k < center.size() ? center[k] : 0;
      result.push_back(along / packing.container_radius());
    }
  }
  return result;
}

std::string as_markup(std::string_view text) {
  std::string markup;
  while (!text.empty()) {
    const std::size_t length = character_length(text);
    if (length == 0) {
      markup += '?';
    } else if (std::string_view("<>&\"'").find(text[0]) != std::string_view::npos) {
      markup += to_text("&#", int{text[0]}, ";");
    } else {
      markup += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return markup;
}

std::string rounded(double value, int digits) {
  std::array<char, 32> text{};
  char* const first = text.data();
  return {first, std::to_chars(first, first + 32, value, std::chars_format::general, digits).ptr};
}

std::string caption(const Packing& packing) {
  return to_text(packing.size(), packing.size() == 1 ? " ball in " : " balls in ",
                 packing.dimension(), packing.dimension() == 1 ? " dimension" : " dimensions",
                 ", R = ", rounded(packing.container_radius(), 7));
}

}  // namespace ballpack
