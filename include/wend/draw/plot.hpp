#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "wend/core/state.hpp"
#include "wend/draw/style.hpp"

namespace wend {

/// For a `Plot`.
struct PlotOptions {
  std::string title{};    ///< Written above the charts; none if empty.
  std::string x_label{};  ///< What the shared axis shows.
  bool log_x = false;     ///< Whether that axis is logarithmic.
};

/// Line charts in SVG, one below the other, over the same x.
class Plot {
 public:
  /// Begins with no chart.
  explicit Plot(PlotOptions options = {}) : options_{std::move(options)} {}

  /// Starts the next chart.
  Plot& panel(std::string y_label);

  /// Draws a line through points in the last chart. Points that are not finite are left out.
  Plot& draw(std::vector<Point> points, const Style& style = {.width = 1.5});

  /// The SVG document.
  [[nodiscard]] std::string text() const;

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const;

 private:
  struct Panel {
    std::string y_label;
    std::vector<std::pair<std::vector<Point>, Style>> lines{};
    Point low{infinity, infinity};  ///< With `high`, the box round all its points.
    Point high{-infinity, -infinity};
  };

  PlotOptions options_;
  std::vector<Panel> panels_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/plot-inl.hpp"
#endif
