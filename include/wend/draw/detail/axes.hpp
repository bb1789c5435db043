#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "wend/draw/detail/markup.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// About `wanted` round values between two others: multiples of 1, 2 or 5 times a power of ten.
[[nodiscard]] inline std::vector<double> ticks_between(double low, double high, double wanted) {
  constexpr std::size_t most_ticks = 32;  // This ends the loop where a step is lost to rounding.
  const double rough = (high - low) / max_of(wanted, 1.0);
  const double power = std::pow(10, std::floor(std::log10(rough)));
  const double step = power * (rough <= 1.5 * power ? 1 : rough <= 3.5 * power ? 2 : rough <= 7.5 * power ? 5 : 10);
  std::vector<double> ticks;
  for (double count = std::ceil(low / step - 1e-9); count * step <= high + 1e-9 * step && ticks.size() < most_ticks;
       ++count)
    ticks.push_back(count * step);
  return ticks;
}

/// Beyond this value, the labels of ticks need more room.
inline constexpr double long_label_value = 1e5;

/// Twelve digits hide the rounding of a sum, and adding 0 turns -0 into 0.
[[nodiscard]] inline std::string tick_label(double value) { return to_text(value + 0.0, 12); }

/// A viewport: a box of data that is shown in a box of pixels.
struct Viewport {
  Box data;
  Box pixels;
  bool y_downwards = false;
  bool log_x = false;  ///< The data's x are the logarithms of what the ticks say.

  [[nodiscard]] Point to_pixels(const Point& point) const {
    const Point share = (point - data.low).cwiseQuotient(data.size());
    return pixels.low + Point{share.x(), y_downwards ? share.y() : 1 - share.y()}.cwiseProduct(pixels.size());
  }

  [[nodiscard]] std::vector<Point> to_pixels(std::vector<Point> points) const {
    for (Point& point : points) point = to_pixels(point);
    return points;
  }

  [[nodiscard]] std::string rectangle(const XmlAttributes& attributes) const {
    return element("rect", attributes.with({{"x", svg_number(pixels.low.x())},
                                            {"y", svg_number(pixels.low.y())},
                                            {"width", svg_number(pixels.size().x())},
                                            {"height", svg_number(pixels.size().y())}}));
  }

  /// The frame, and the ticks along the bottom and the left.
  [[nodiscard]] std::string axes() const {
    std::string marks;
    std::string labels;
    constexpr double y_spacing = 80;  // In pixels, as is `x_spacing`.
    const double x_spacing = max_of(std::abs(data.low.x()), std::abs(data.high.x())) > long_label_value ? 150 : 90;
    const double wanted = pixels.size().x() / x_spacing;
    for (const double x :
         ticks_between(data.low.x(), data.high.x(), log_x ? min_of(wanted, data.size().x()) : wanted)) {
      const Point place{to_pixels(Point{x, 0}).x(), pixels.high.y()};
      marks += 'M' + svg_number(place) + "v4";
      labels += text_at(place + Point{0, 17}, tick_label(log_x ? std::pow(10, x) : x), {{"text-anchor", "middle"}});
    }
    for (const double y : ticks_between(data.low.y(), data.high.y(), max_of(pixels.size().y() / y_spacing, 3.0))) {
      const Point place{pixels.low.x(), to_pixels(Point{0, y}).y()};
      marks += 'M' + svg_number(place) + "h-4";
      labels += text_at(place + Point{-7, 4}, tick_label(y), {{"text-anchor", "end"}});
    }
    return rectangle({{"fill", "none"}, {"stroke", "#555"}}) + stroked(marks, {.color = "#555", .width = 1}) +
           element("g", {{"font-size", "11"}, {"fill", "#444"}}, labels);
  }
};

}  // namespace wend::detail
