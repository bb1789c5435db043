#pragma once

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "wend/draw/detail/axes.hpp"
#include "wend/io/file.hpp"

namespace wend {

/// For a `Plot`.
struct PlotOptions {
  std::string title{};    ///< Written above it; none if empty.
  std::string x_label{};  ///< What the shared axis shows.
  bool log_x = false;     ///< Whether that axis is logarithmic.
};

/// Line charts in SVG, one below the other, over the same x.
class Plot {
 public:
  /// With no panel yet.
  explicit Plot(PlotOptions options = {}) : options_{std::move(options)} {}

  /// Starts the next chart.
  Plot& panel(std::string y_label) {
    panels_.push_back({std::move(y_label), {}});
    return *this;
  }

  /// Points that are not finite are left out.
  Plot& draw(std::vector<Point> points, const Style& style = {.width = 1.5}) {
    if (panels_.empty()) panel("");
    for (Point& point : points) point.x() = options_.log_x ? std::log10(point.x()) : point.x();
    std::erase_if(points, [](const Point& point) { return !point.allFinite(); });
    panels_.back().lines.emplace_back(std::move(points), legend_.add(style));
    return *this;
  }

  /// The SVG document.
  [[nodiscard]] std::string text() const {
    constexpr double width = 760;
    const double height = panels_.size() > 1 ? 150 : 360;
    Box all = extent({});
    for (const Panel& chart : panels_) all = detail::merged(all, extent(chart));
    std::string content;
    double top = options_.title.empty() ? 12 : 36;
    for (const Panel& chart : panels_) {
      const auto [left, right] = padded(all.low.x(), all.high.x(), 0);
      const auto [low, high] = padded(extent(chart).low.y(), extent(chart).high.y(), 0.06);
      const detail::Viewport view{
          {{left, low}, {right, high}}, {{70, top}, {width - 20, top + height}}, false, options_.log_x};
      for (const auto& [points, style] : chart.lines)
        content += detail::stroked(detail::polyline(view.to_pixels(points)), style);
      content += view.axes() + detail::text_at({-(top + height / 2), 18}, chart.y_label,
                                               {{"text-anchor", "middle"}, {"transform", "rotate(-90)"}});
      top += height + 30;
    }
    content += detail::text_at({width / 2 + 25, top + 6}, options_.x_label, {{"text-anchor", "middle"}});
    top += 16;
    content += legend_.markup(70, width, top);
    return detail::document({width, top + 4}, options_.title, content);
  }

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const { write_file(file, text()); }

 private:
  struct Panel {
    std::string y_label;
    std::vector<std::pair<std::vector<Point>, Style>> lines;
  };

  [[nodiscard]] static Box extent(const Panel& chart) {
    Box box{{infinity, infinity}, {-infinity, -infinity}};
    for (const auto& line : chart.lines) {
      for (const Point& point : line.first) box = detail::merged(box, point);
    }
    return box;
  }

  [[nodiscard]] static std::pair<double, double> padded(double low, double high, double share) {
    if (low > high) return {0, 1};
    const double margin = high - low > 1e-9 * std::abs(high) ? share * (high - low) : 0.5 + 0.1 * std::abs(high);
    return {low - margin, high + margin};
  }

  PlotOptions options_;
  std::vector<Panel> panels_;
  detail::Legend legend_;
};

}  // namespace wend
