#include "construct/derived_codes.hpp"

#include <algorithm>
#include <numbers>

#include "construct/binary_codes.hpp"
#include "construct/shells.hpp"

namespace ballpack {
namespace {

// Found by trial, on the codes that descend from the Leech lattice.
constexpr std::size_t kept_per_class = 3;
constexpr double classes_per_doubling = 4;
constexpr std::size_t most_relatives = 600;
constexpr std::size_t steep_relatives = 200;  // from the parent, and again from its relatives
constexpr std::size_t points_sorted_per_code = 60000;  // in one pass, over all its directions
constexpr std::size_t least_directions = 12;
constexpr std::size_t most_directions = 96;
constexpr std::size_t most_levels = 16;
constexpr std::size_t roomy_size = 5000;  // larger codes are kept only if the count calls for them
constexpr double largest_ancestor = 50000;
constexpr double ancestor_growth = 2.2;  // with each dimension above the problem's
constexpr std::size_t quick_passes = 2;  // these leave the large ancestors out

// Layers of a code fill up to this many dimensions more.
constexpr std::size_t dimensions_below = 1;

constexpr double same_height = 1e-7;

struct Level {
  std::shared_ptr<const KnownCode> parent;
  Point direction;
  double height;
  std::size_t size;
  double cosine;
};

// None if the direction is not special.
void add_levels(const std::shared_ptr<const KnownCode>& parent, const Point& direction,
                std::vector<Level>& found, Budget& budget) {
  std::vector<std::pair<double, std::size_t>> heights;
  for (std::size_t i = 0; i < parent->code.size(); ++i) {
    if (i % 4096 == 0) budget.poll();
    const double height = dot(parent->code.point(i), direction);
    const auto level = std::find_if(heights.begin(), heights.end(), [&](const auto& known) {
      return std::abs(known.first - height) < same_height;
    });
    if (level != heights.end()) {
      ++level->second;
    } else if (heights.size() == most_levels) {
      return;
    } else {
      heights.emplace_back(height, 1);
    }
  }
  for (const auto& [height, size] : heights) {
    if (size <= direction.size()) continue;
    const double cosine = (parent->cosine - square(height)) / (1 - square(height));
    found.push_back({parent, direction, height, size, cosine});
  }
}

// An orthonormal basis of the differences between the points, which lie in a hyperplane.
std::vector<Point> affine_basis(const Code& code, const std::vector<std::size_t>& members,
                                Budget& budget) {
  std::vector<Point> basis;
  Point offset(code.dimension);
  for (std::size_t i = 1; i < members.size() && basis.size() + 1 < code.dimension; ++i) {
    if (i % 256 == 0) budget.poll();
    subtract(offset, code.point(members[i]), code.point(members[0]));
    for (int pass = 0; pass < 2; ++pass) {
      for (const Point& axis : basis) add_scaled(offset, -dot(axis, offset), axis);
    }
    if (normalize(offset) > 1e-4) basis.push_back(offset);
  }
  return basis;
}

// The points nearest to the direction or its opposite. They are few, and a cut along them next
// leaves a dense section.
std::vector<std::size_t> steepest(const Code& code, View direction, Random& random) {
  std::vector<std::pair<double, std::size_t>> keys(code.size());
  for (std::size_t i = 0; i < code.size(); ++i)
    keys[i] = {same_height * random.uniform() - std::abs(dot(code.point(i), direction)), i};
  const auto last =
      keys.begin() + static_cast<std::ptrdiff_t>(std::min(steep_relatives, keys.size() / 4));
  std::partial_sort(keys.begin(), last, keys.end());
  std::vector<std::size_t> numbers;
  for (auto key = keys.begin(); key != last; ++key) numbers.push_back(key->second);
  return numbers;
}

KnownCode descend(const Level& level, Random& random, Budget& budget) {
  const KnownCode& parent = *level.parent;
  std::vector<std::size_t> members;
  for (std::size_t i = 0; i < parent.code.size(); ++i) {
    if (i % 4096 == 0) budget.poll();
    if (std::abs(dot(parent.code.point(i), level.direction) - level.height) < same_height)
      members.push_back(i);
  }
  const std::vector<Point> basis = affine_basis(parent.code, members, budget);
  Point shadow(basis.size());
  const auto project = [&](View point, Code& into) {
    if (into.size() % 256 == 0) budget.poll();
    for (std::size_t k = 0; k < basis.size(); ++k) shadow[k] = dot(basis[k], point);
    if (norm(shadow) > 1e-4) into.append(shadow);
  };
  KnownCode child{{basis.size(), {}}, 0, {basis.size(), {}}};
  for (const std::size_t member : members) project(parent.code.point(member), child.code);
  // Distances stay as they were, on a smaller sphere.
  child.cosine = 1 - (1 - parent.cosine) / dot(shadow, shadow);
  for (const Code* source : {&parent.code, &parent.relatives}) {
    for (const std::size_t i : steepest(*source, level.direction, random))
      project(source->point(i), child.relatives);
  }
  for (std::size_t i = child.relatives.size(); i < most_relatives; ++i) {
    const Code& source = i % 2 == 0 ? parent.code : parent.relatives;
    project(source.point(random.below(source.size())), child.relatives);
  }
  if (child.relatives.size() == 0) child.relatives.append(child.code.point(0));
  return child;
}

bool better(double cosine, std::size_t size, const KnownCode& other) {
  return std::abs(cosine - other.cosine) > 1e-9 ? cosine < other.cosine : size > other.code.size();
}

}  // namespace

Point KnownCode::special_direction(Random& random) const {
  const auto any = [&] {
    const Code& source = random.below(2) == 0 ? code : relatives;
    return source.point(random.below(source.size()));
  };
  const View first = any();
  Point direction(first.begin(), first.end());
  if (random.below(2) == 0) return direction;
  // The difference of near points is a short vector of their lattice.
  const View own = code.point(random.below(code.size()));
  View other = code.point(random.below(code.size()));
  for (std::size_t rivals = random.below(8); rivals > 0; --rivals) {
    const View rival = code.point(random.below(code.size()));
    if (dot(rival, own) > dot(other, own)) other = rival;
  }
  Point combined(own.begin(), own.end());
  add_scaled(combined, random.below(3) == 0 ? 1 : -1, other);
  return normalize(combined) > 1e-4 ? combined : direction;
}

const DerivedCodes::Shelf& DerivedCodes::shelf(std::size_t dimension) const {
  static const Shelf none;
  return dimension < shelves_.size() ? shelves_[dimension] : none;
}

int DerivedCodes::size_class(std::size_t size) const {
  return static_cast<int>(std::floor(
      classes_per_doubling * std::log2(static_cast<double>(size) / static_cast<double>(count_))));
}

bool DerivedCodes::would_keep(std::size_t dimension, std::size_t size, double cosine) const {
  if (dimension + dimensions_below < dimension_ || 4 * size < count_) return false;
  std::size_t rivals = 0;
  for (const auto& known : shelf(dimension)) {
    if (size_class(known->code.size()) != size_class(size) || better(cosine, size, *known))
      continue;
    const bool twin = known->code.size() == size && std::abs(known->cosine - cosine) <= 1e-9;
    if (twin || ++rivals == kept_per_class) return false;
  }
  return true;
}

void DerivedCodes::keep(KnownCode code) {
  const std::size_t size = code.code.size();
  const std::size_t dimension = code.code.dimension;
  if (!would_keep(dimension, size, code.cosine)) return;
  shelves_.resize(std::max(shelves_.size(), dimension + 1));
  Shelf& own = shelves_[dimension];
  const auto place = std::find_if(
      own.begin(), own.end(), [&](const auto& known) { return better(code.cosine, size, *known); });
  own.insert(place, std::make_shared<const KnownCode>(std::move(code)));
  std::size_t rank = 0;
  const auto surplus = std::find_if(own.begin(), own.end(), [&](const auto& known) {
    return size_class(known->code.size()) == size_class(size) && ++rank > kept_per_class;
  });
  if (surplus != own.end()) own.erase(surplus);
}

void DerivedCodes::add_parent(Code code, double cosine) {
  Code axes{code.dimension, {}};
  axes.append_axes(code.dimension);
  keep({std::move(code), cosine, std::move(axes)});
}

void DerivedCodes::add_parents(Random& random, Budget& budget) {
  // Far below its own dimension, a parent has nothing left that a nearer one lacks.
  const auto near = [&](std::size_t dimension) {
    return dimension_ <= dimension + dimensions_below && 2 * dimension_ >= dimension;
  };
  if (near(4)) add_parent(icosians(), std::numbers::phi / 2);
  if (near(8)) add_parent(e8_shell(budget), 0.5);
  if (near(16)) {
    const Code shell = barnes_wall_shell(budget);
    add_parent(shell, 0.5);
    if (dimension_ >= 12) {
      auto [code, cosine] = around_a_deep_hole(shell, random, budget);
      add_parent(std::move(code), cosine);
    }
  }
  if (near(24)) add_parent(leech_shell(budget), 0.5);
  for (std::size_t dimension = std::max<std::size_t>(dimension_, 9);
       dimension <= std::min<std::size_t>(dimension_ + 1, 13); ++dimension) {
    add_parent(construction_a_shell(dimension, random, budget), 0.5);
  }
  if (dimension_ > 32) return;
  for (const BinaryCode& binary : binary_codes(dimension_ - dimensions_below, dimension_ + 8)) {
    budget.poll();
    if (binary.size <= roomy_size) add_parent(binary.on_sphere(), binary.cosine());
  }
}

std::size_t DerivedCodes::largest_of_use(std::size_t dimension, std::size_t pass) const {
  const std::size_t near = std::max(roomy_size, 3 * count_);
  if (pass < quick_passes || dimension < dimension_) return near;
  const double ancestor = static_cast<double>(count_) *
                          std::pow(ancestor_growth, static_cast<double>(dimension - dimension_));
  return std::max(near, static_cast<std::size_t>(std::min(ancestor, largest_ancestor)));
}

void DerivedCodes::explore(std::uint64_t seed, std::size_t pass, Workers& workers, Budget& budget) {
  if (shelves_.empty()) return;
  for (std::size_t dimension = shelves_.size() - 1; dimension + dimensions_below > dimension_;
       --dimension) {
    const Shelf parents = shelves_[dimension];
    const std::size_t largest = largest_of_use(dimension - 1, pass);
    std::vector<std::vector<Level>> levels(parents.size());
    workers.for_each(parents.size(), [&](std::size_t item, std::size_t /*worker*/) {
      Random random(seed, pass << 8 | dimension, item);
      const std::size_t directions = std::clamp(points_sorted_per_code / parents[item]->code.size(),
                                                least_directions, most_directions);
      for (std::size_t i = 0; i < directions; ++i) {
        add_levels(parents[item], parents[item]->special_direction(random), levels[item], budget);
      }
    });
    // Best first, so that few are built only to be displaced.
    std::vector<const Level*> order;
    for (const std::vector<Level>& some : levels) {
      for (const Level& level : some) {
        if (level.size <= largest && 4 * level.size >= count_) order.push_back(&level);
      }
    }
    std::stable_sort(order.begin(), order.end(), [](const Level* a, const Level* b) {
      return std::pair(std::llround(a->cosine * 1e7), b->size) <
             std::pair(std::llround(b->cosine * 1e7), a->size);
    });
    Random random(seed, pass << 8 | dimension, parents.size());
    // A level that spans fewer dimensions goes to a lower shelf, and would be built again and
    // again.
    const Level* latest = nullptr;
    for (const Level* level : order) {
      const bool twin = latest != nullptr && latest->size == level->size &&
                        std::abs(latest->cosine - level->cosine) < 1e-9;
      if (twin || !would_keep(dimension - 1, level->size, level->cosine)) continue;
      latest = level;
      keep(descend(*level, random, budget));
    }
  }
}

}  // namespace ballpack
