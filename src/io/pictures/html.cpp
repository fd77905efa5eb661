#include "io/pictures/html.hpp"

#include <algorithm>
#include <numeric>

#include "io/formats/json.hpp"
#include "io/pictures/picture.hpp"
#include "io/pictures/rate_plot.hpp"
#include "runtime/finite.hpp"
#include "runtime/random.hpp"
#include "viewer_text.hpp"

namespace ballpack {
namespace {

// `insert` places the largest ball first, at the origin, and stores the caller's order. A smaller
// ball that is first and at the origin shows that the stored order is the order of placing.
BallList order_of_placing(const Packing& packing) {
  BallList order(packing.size());
  std::iota(order.begin(), order.end(), 0);
  if (packing.central_ball() == 0U && packing.radius(0) < packing.largest_radius()) return order;
  std::sort(order.begin(), order.end(), [&](BallId a, BallId b) {
    return std::pair(-packing.radius(a), a) < std::pair(-packing.radius(b), b);
  });
  return order;
}

// Five numbers each: the shadow, the radius and how far the ball reaches, all over R.
void write_page_balls(const Packing& packing, OutputFile& out) {
  const std::vector<double> points = shadows(packing, 3);
  const double container = packing.container_radius();
  const char* before = "";
  for (const BallId ball : order_of_placing(packing)) {
    const double radius = packing.radius(ball);
    for (const double value :
         {points[3 * ball], points[3 * ball + 1], points[3 * ball + 2], radius / container,
          (packing.center_norm(ball) + radius) / container}) {
      out.write(std::exchange(before, ","), rounded(value, 6));
    }
  }
}

// Each different name with its colour, and then for each ball the number of its name.
void write_page_names(const Document& document, OutputFile& out) {
  const Kinds kinds = kinds_of(document);
  out.write(",\"kinds\":[");
  for (std::size_t kind = 0; kind < kinds.names.size(); ++kind) {
    out.write(kind == 0 ? "[" : ",[", as_json(kinds.names[kind]), ",\"",
              colour_of_kind(static_cast<int>(kind)), "\"]");
  }
  out.write("],\"kindOf\":[");
  const char* before = "";
  for (const BallId ball : order_of_placing(document.packing))
    out.write(std::exchange(before, ","), kinds.of_ball[ball]);
  out.write("]");
}

// The share of pairs in each of 80 bins from 0 to 2R; of a random million, if there are more.
std::vector<double> distance_histogram(const Packing& packing, Budget& budget) {
  constexpr std::size_t most = 1000000;
  std::vector<double> bins(80, 0);
  const std::size_t count = packing.size();
  const std::size_t pairs = std::min(most, count * (count - 1) / 2);
  Random random(0, 0);
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    if (pair % 1024 == 0) budget.poll();
    const std::size_t a = pairs < most ? pair % count : random.below(count);
    const std::size_t b = (a + 1 + (pairs < most ? pair / count : random.below(count - 1))) % count;
    const double share =
        distance(packing.center(a), packing.center(b)) / 2 / packing.container_radius();
    bins[std::min<std::size_t>(static_cast<std::size_t>(80 * share), 79)] +=
        1 / static_cast<double>(pairs);
  }
  return bins;
}

void write_slot(std::string_view slot, const Document& document, OutputFile& out) {
  const Packing& packing = document.packing;
  if (slot == "title") out.write(as_markup(document.title));
  if (slot == "caption") out.write(caption(packing));
  if (slot == "script") out.write(viewer_script, document.names.any() ? names_script : "");
  if (slot == "rates") write_rate_plot(document, out);
  if (slot == "figures") {
    for (const auto& [name, value] : document.figures()) {
      out.write("<tr><th>", name, "</th><td>", is_finite(value) ? rounded(value, 10) : "none",
                "</td></tr>\n");
    }
  }
  if (slot == "data") {
    out.write("{\"dimension\":", packing.dimension(), ",\"radius\":", packing.container_radius(),
              ",\"histogram\":[");
    if (packing.dimension() > 3) {
      out.write_joined(distance_histogram(packing, document.budget), ",");
    }
    out.write("],\"balls\":[");
    write_page_balls(packing, out);
    out.write("]");
    if (document.names.any()) write_page_names(document, out);
    out.write("}");
  }
}

}  // namespace

// One pass over the template, so that nothing in a title can pass for a {{slot}}.
void write_html(const Document& document, OutputFile& out) {
  std::string_view page = viewer_page;
  for (std::size_t open = 0; (open = page.find("{{")) != std::string_view::npos;) {
    const std::size_t close = page.find("}}", open);
    out.write(page.substr(0, open));
    write_slot(page.substr(open + 2, close - open - 2), document, out);
    page.remove_prefix(close + 2);
  }
  out.write(page);
}

}  // namespace ballpack
