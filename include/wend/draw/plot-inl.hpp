#pragma once

#include <cmath>

#include "wend/draw/detail/axes.hpp"
#include "wend/draw/plot.hpp"
#include "wend/io/file.hpp"

namespace wend {
namespace detail {

/// The range of an axis: that of its values, with a share more at each end. It is never empty.
[[nodiscard]] inline std::pair<double, double> axis_range(double low, double high, double share) {
  if (low > high) return {0, 1};
  const bool is_constant = high - low <= 1e-9 * std::abs(high);
  const double margin = is_constant ? 0.5 + 0.1 * std::abs(high) : share * (high - low);
  return {low - margin, high + margin};
}

}  // namespace detail

WEND_INLINE Plot& Plot::panel(std::string y_label) {
  panels_.push_back({std::move(y_label)});
  return *this;
}

WEND_INLINE Plot& Plot::draw(std::vector<Point> points, const Style& style) {
  if (panels_.empty()) panel("");
  for (Point& point : points) point.x() = options_.log_x ? std::log10(point.x()) : point.x();
  std::erase_if(points, [](const Point& point) { return !point.allFinite(); });
  Panel& chart = panels_.back();
  for (const Point& point : points) {
    chart.low = chart.low.cwiseMin(point);
    chart.high = chart.high.cwiseMax(point);
  }
  chart.lines.emplace_back(std::move(points), style);
  return *this;
}

WEND_INLINE std::string Plot::text() const {
  // The layout, in pixels.
  constexpr double width = 760;
  constexpr double left = 70;
  constexpr double right = width - 20;
  constexpr double gap = 30;
  const double height = panels_.size() > 1 ? 150 : 360;
  double top = options_.title.empty() ? 12 : 36;

  constexpr double y_padding = 0.06;  // A share of the range, which keeps the lines off the frame.
  Box all{{infinity, infinity}, {-infinity, -infinity}};
  for (const Panel& chart : panels_) all = detail::merged(all, Box{chart.low, chart.high});
  const auto [first, last] = detail::axis_range(all.low.x(), all.high.x(), 0);
  detail::Legend legend;
  std::string content;
  for (const Panel& chart : panels_) {
    const auto [low, high] = detail::axis_range(chart.low.y(), chart.high.y(), y_padding);
    const detail::Viewport view{
        {{first, low}, {last, high}}, {{left, top}, {right, top + height}}, false, options_.log_x};
    for (const auto& [points, style] : chart.lines)
      content += detail::stroked(detail::polyline(view.to_pixels(points)), legend.add(style));
    content += view.axes();
    content += detail::text_at({-(top + height / 2), 18}, chart.y_label,
                               {{"text-anchor", "middle"}, {"transform", "rotate(-90)"}});
    top += height + gap;
  }
  content += detail::text_at({(left + right) / 2, top + 6}, options_.x_label, {{"text-anchor", "middle"}});
  top += 16;
  content += legend.markup(left, width, top);
  return detail::document({width, top + detail::bottom_margin}, options_.title, content);
}

WEND_INLINE void Plot::save(const std::filesystem::path& file) const { write_file(file, text()); }

}  // namespace wend
