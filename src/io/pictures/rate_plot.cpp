#include "io/pictures/rate_plot.hpp"

#include "io/pictures/picture.hpp"
#include "runtime/finite.hpp"

namespace ballpack {
namespace {

// The frame of the plot, in a view of 340 by 250.
struct RateAxes {
  static constexpr double left = 40, right = 332, top = 8, bottom = 210;
  double first_db;
  double last_db;
  double most_bits;

  std::string x(double snr_db) const {
    return rounded(left + (right - left) * (snr_db - first_db) / (last_db - first_db), 4);
  }
  std::string y(double bits) const {
    return rounded(bottom + (top - bottom) * bits / most_bits, 4);
  }
};

void write_rate_axes(const RateAxes& axes, OutputFile& out) {
  const int db_step = axes.last_db - axes.first_db > 45 ? 10 : 5;
  for (int db = db_step * static_cast<int>(std::ceil(axes.first_db / db_step)); db <= axes.last_db;
       db += db_step) {
    out.write("<path d=\"M", axes.x(db), " ", RateAxes::top, "V", RateAxes::bottom,
              R"(" stroke="#e3e6ea"/><text x=")", axes.x(db), R"(" y="225" text-anchor="middle">)",
              db, "</text>\n");
  }
  for (int bits = 0; bits <= axes.most_bits; bits += axes.most_bits > 8 ? 2 : 1) {
    out.write("<path d=\"M", RateAxes::left, " ", axes.y(bits), "H", RateAxes::right,
              R"(" stroke="#e3e6ea"/><text x="35" y=")", axes.y(bits),
              R"(" dy="4" text-anchor="end">)", bits, "</text>\n");
  }
  out.write(
      R"svg(<text x="186" y="243" text-anchor="middle">SNR (dB)</text>)svg"
      R"svg(<text transform="translate(12 109) rotate(-90)" text-anchor="middle">bits per point</text>)svg",
      "\n");
}

// The curve ends where it leaves the frame.
template <class Bits>
void write_rate_curve(const RateAxes& axes, const std::vector<Rates>& rates, const char* name,
                      const char* style, int place, Bits bits_of, OutputFile& out) {
  out.write("<g ", style, R"( stroke-width="2" fill="none"><title>)", name,
            "</title><polyline points=\"");
  for (const Rates& point : rates) {
    if (bits_of(point) <= axes.most_bits)
      out.write(axes.x(point.snr_db), ",", axes.y(bits_of(point)), " ");
  }
  const int height = 20 + 15 * place;
  out.write("\"/><path d=\"M48 ", height, R"(h20"/></g><text x="73" y=")", height + 4, "\">", name,
            "</text>\n");
}

}  // namespace

void write_rate_plot(const Document& document, OutputFile& out) {
  const std::vector<Rates> rates = document.rates();
  if (rates.empty()) return;
  const RateAxes axes{rates.front().snr_db, rates.back().snr_db,
                      1.2 * std::log2(document.packing.size())};
  const auto dimension = static_cast<double>(document.packing.dimension());
  const auto shannon = [&](const Rates& point) {
    return dimension / 2 * std::log2(1 + std::pow(10, point.snr_db / 10));
  };
  out.write(
      R"(<figure id="rates"><svg viewBox="0 0 340 250" font-size="12" fill="#223" role="img" aria-label="Information rates against the SNR">)",
      "\n");
  write_rate_axes(axes, out);
  write_rate_curve(axes, rates, "Shannon's limit", R"(stroke="#667" stroke-dasharray="4 3")", 0,
                   shannon, out);
  write_rate_curve(axes, rates, "MI, symbol-wise", R"(stroke="#0072b2")", 1,
                   std::mem_fn(&Rates::mi), out);
  if (!is_nan(rates.front().gmi))
    write_rate_curve(axes, rates, "GMI, bit-wise", R"(stroke="#d55e00")", 2,
                     std::mem_fn(&Rates::gmi), out);
  out.write(
      "</svg>\n<figcaption>Information rates of the centres in white Gaussian "
      "noise.</figcaption></figure>\n");
}

}  // namespace ballpack
