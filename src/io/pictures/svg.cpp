#include "io/pictures/svg.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "geometry/close_pairs.hpp"
#include "io/pictures/picture.hpp"
#include "io/pictures/stage.hpp"

namespace ballpack {
namespace {

// The container's radius on the page.
constexpr double page_radius = 500;

// A name that would be smaller than this is shown only when the pointer rests on its ball.
constexpr double least_font = 8;

class Drawing {
 public:
  Drawing(const Document& document, OutputFile& out)
      : document_(document),
        packing_(document.packing),
        out_(out),
        stage_(document, 2),
        kinds_(kinds_of(document)),
        projected_(packing_.dimension() > 2) {
    if (projected_ && !stage_.edges.empty()) stage_.turn();
  }

  void draw() {
    const int half = half_height();
    out_.write(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="-520 )", -half - 20, " 1040 ",
               2 * half + 90, R"(" width="520" height=")", half + 45,
               R"(" font-family="sans-serif" text-anchor="middle">)", "\n<title>",
               as_markup(document_.title), "</title>\n", R"(<rect x="-520" y=")", -half - 20,
               R"(" width="1040" height=")", 2 * half + 90, R"(" fill="white"/>)", "\n");
    draw_container();
    draw_balls();
    if (document_.is_codebook) {
      draw_labels();
    } else if (kinds_.names.empty()) {
      draw_contacts();
    }
    draw_pins();
    if (projected_) draw_edges(true);
    out_.write("<text y=\"", half + 50, R"(" font-size="28" fill="#334">)", caption(document_),
               projected_ ? " (projected)" : "", "</text>\n</svg>\n");
  }

 private:
  int half_height() const {
    double highest = stage_.edges.empty() ? 1 : 0;
    for (const auto& [from, to] : stage_.edges)
      highest = std::max({highest, std::abs(from[1]), std::abs(to[1])});
    return static_cast<int>(std::ceil(page_radius * std::min(highest, 1.0)));
  }

  static std::string point(const Stage::Position& at) {
    return rounded(page_radius * at[0], 6) + "," + rounded(0 - page_radius * at[1], 6);
  }

  void draw_container() {
    constexpr const char* style = R"( fill="#f7f8fa" stroke="#334" stroke-width="2"/>)";
    if (stage_.edges.empty()) return out_.write(R"(<circle r="500")", style, "\n");
    if (projected_) return draw_edges(false);
    out_.write(R"(<polygon class="wall" points=")");
    for (const auto& edge : stage_.edges) out_.write(point(edge[0]), " ");
    out_.write("\"", style, "\n");
  }

  // Those in front of the middle, or those behind it.
  void draw_edges(bool near) {
    if (stage_.edges.empty()) return;
    out_.write(R"(<path class="wall" fill="none" stroke="#334" stroke-width="2" d=")");
    for (const auto& [from, to] : stage_.edges) {
      if ((from[2] + to[2] > 0) == near) out_.write("M", point(from), "L", point(to));
    }
    out_.write("\"/>\n");
  }

  // A dashed ring just inside each pinned ball.
  void draw_pins() {
    for (std::size_t ball = 0; ball < std::min(document_.rules.pinned, packing_.size()); ++ball) {
      const double r = size(packing_.radius(ball));
      out_.write(R"(<ellipse class="pinned" fill="none" stroke="#334" cx=")", x(ball), "\" cy=\"",
                 y(ball), "\" rx=\"", rounded(0.92 * r, 6), "\" ry=\"", rounded(0.92 * r, 6),
                 "\" stroke-width=\"", rounded(0.06 * r, 3), "\" stroke-dasharray=\"",
                 rounded(0.16 * r, 3), "\"><title>pinned</title></ellipse>\n");
    }
  }

  std::string x(std::size_t ball) const {
    return rounded(page_radius * stage_.shadows[3 * ball], 6);
  }
  std::string y(std::size_t ball) const {
    return rounded(0 - page_radius * stage_.shadows[3 * ball + 1], 6);
  }
  double size(double radius) const { return page_radius * radius / stage_.radius; }

  double line_width() const {
    return packing_.size() == 0 ? 1 : std::min(2.0, size(packing_.largest_radius()) / 16);
  }

  void draw_balls() {
    BallList back_to_front(packing_.size());
    std::iota(back_to_front.begin(), back_to_front.end(), 0);
    std::sort(back_to_front.begin(), back_to_front.end(), [&](BallId a, BallId b) {
      return std::pair(stage_.shadows[3 * a + 2], a) < std::pair(stage_.shadows[3 * b + 2], b);
    });
    const char* opacity = packing_.dimension() > 3 ? "0.15" : projected_ ? "0.8" : "1";
    out_.write(R"(<g fill="#a9c9ec" stroke="#2b5d94" fill-opacity=")", opacity,
               R"(" stroke-width=")", rounded(line_width() / 2, 3), "\">\n");
    const std::vector<double> radii = shown_radii(packing_);
    for (const BallId ball : back_to_front) {
      out_.write("<circle cx=\"", x(ball), "\" cy=\"", y(ball), "\" r=\"",
                 rounded(size(radii[ball]), 6), "\"");
      if (*document_.names[ball] == '\0') {
        out_.write("/>\n");
        continue;
      }
      out_.write(" fill=\"", colour_of_kind(kinds_.of_ball[ball]), "\"><title>",
                 as_markup(document_.names[ball]), "</title></circle>\n");
      draw_name(ball);
    }
    out_.write("</g>\n");
  }

  // Right after its ball, so that nearer balls hide it. In a codebook it stands below the label.
  void draw_name(std::size_t ball) {
    const std::string_view name = document_.names[ball];
    double ems = 0;
    for (const char byte : name) {
      // From three bytes on, letters are mostly wide ones.
      if ((byte & 0xc0) != 0x80) ems += (byte & 0xe0) == 0xe0 ? 1 : 0.62;
    }
    const double font =
        size(packing_.radius(ball)) *
        (document_.is_codebook ? std::min(0.3, 1.1 / ems) : std::min(0.55, 1.75 / ems));
    if (font < least_font) return;
    out_.write("<text x=\"", x(ball), "\" y=\"", y(ball), "\" dy=\"",
               document_.is_codebook ? rounded(0.7 * size(packing_.radius(ball)), 3) : ".35em",
               "\" font-size=\"", rounded(font, 3),
               R"(" fill="#122" fill-opacity="1" stroke="none" pointer-events="none">)",
               as_markup(name), "</text>\n");
  }

  void draw_contacts() {
    // In a projection, more lines than this would hide everything else.
    const std::size_t most = projected_ ? 2000 : SIZE_MAX;
    std::vector<BallPair> contacts;
    double touching = 1 + 1e-6;
    std::vector<double> spaced(packing_.radii().begin(), packing_.radii().end());
    for (double& radius : spaced) radius = document_.rules.spaced(radius);
    for_each_close_pair({packing_.dimension(), packing_.centers(), spaced}, touching,
                        document_.budget, [&](const BallPair& pair) {
                          contacts.push_back(pair);
                          if (contacts.size() > most) touching = 0;
                        });
    if (contacts.size() > most) return;
    out_.write(R"(<g stroke="#c2410c" stroke-linecap="round" stroke-opacity=")",
               projected_ ? "0.3" : "1", R"(" stroke-width=")", rounded(line_width(), 3), "\">\n");
    for (const BallPair& pair : contacts) {
      out_.write("<line x1=\"", x(pair.earlier), "\" y1=\"", y(pair.earlier), "\" x2=\"",
                 x(pair.later), "\" y2=\"", y(pair.later), "\"/>\n");
    }
    out_.write("</g>\n");
  }

  // In bits if the count is a power of two.
  std::string label(std::size_t ball) const {
    if (packing_.size() < 2 || !std::has_single_bit(packing_.size())) return to_text(ball);
    std::string bits;
    for (std::size_t bit = packing_.size() / 2; bit > 0; bit /= 2) {
      bits += (ball & bit) != 0 ? '1' : '0';
    }
    return bits;
  }

  void draw_labels() {
    if (packing_.size() == 0) return;
    const auto letters = static_cast<double>(label(packing_.size() - 1).size());
    const double fitting = 2.4 * size(packing_.smallest_radius()) / std::max(letters, 3.0);
    out_.write(R"(<g fill="#122" font-family="monospace" font-size=")",
               rounded(projected_ ? std::min(fitting, 20.0) : fitting, 3), "\">\n");
    for (std::size_t ball = 0; ball < packing_.size(); ++ball) {
      out_.write("<text x=\"", x(ball), "\" y=\"", y(ball), R"(" dy=".35em">)", label(ball),
                 "</text>\n");
    }
    out_.write("</g>\n");
  }

  const Document& document_;
  const Packing& packing_;
  OutputFile& out_;
  Stage stage_;
  Kinds kinds_;
  bool projected_;
};

}  // namespace

void write_svg(const Document& document, OutputFile& out) {
  draw_with_both_ends(document, [&](const Document& shown) { Drawing(shown, out).draw(); });
}

}  // namespace ballpack
