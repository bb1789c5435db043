#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "wend/draw/detail/canvas.hpp"
#include "wend/draw/trace.hpp"

namespace wend::detail {

/// Paints a recorded search. In an animation, it shares the events among frames that appear one after another.
class TracePainter {
 public:
  TracePainter(Canvas& canvas, const TraceRecord& trace)
      : canvas_{canvas}, trace_{trace}, frames_(canvas.is_animated ? animation_frames : 1) {}

  void paint() {
    if (trace_.edges.empty()) {
      paint_marks(trace_.opened, {"open", "#f3c969", 8});
      paint_marks(trace_.closed, {"closed", "#bfdcee", 8});
    } else {
      paint_edges();
    }
    for (const std::string& frame : frames_) {
      canvas_.add(frame);
      if (canvas_.is_animated) canvas_.clock += frame_seconds;
    }
  }

 private:
  static constexpr std::size_t animation_frames = 60;
  static constexpr double frame_seconds = 0.1;
  static constexpr std::ptrdiff_t most_dots = 100'000;  ///< This bounds the file's size.
  static constexpr std::size_t many_dots = 1000;        ///< So many are drawn smaller, to keep them apart.

  [[nodiscard]] std::size_t frame_of(std::size_t time) const { return time * frames_.size() / trace_.events; }

  /// Paints states as cells on a grid, and otherwise as dots.
  void paint_marks(const std::vector<TraceRecord::Mark>& marks, const Style& style) {
    if (!marks.empty()) canvas_.legend.add(style);
    const std::optional<CellPainter>& cells = canvas_.cells;
    // Smoothed edges would show as seams between the frames of an animation.
    const XmlAttributes rendering{{"shape-rendering", canvas_.is_animated ? "crispEdges" : "auto"}};
    const Style dot{.color = style.color, .width = marks.size() < many_dots ? 7.0 : 4.0};
    for (auto mark = marks.begin(); mark != marks.end();) {
      const std::size_t frame = frame_of(mark->time);
      std::vector<Point> points;
      std::vector<Cell> blocks;
      for (; mark != marks.end() && frame_of(mark->time) == frame; ++mark) {
        if (cells) blocks.push_back(cells->block_at(mark->place));
        else if (mark - marks.begin() < most_dots) points.push_back(mark->place);
      }
      frames_[frame] += cells ? element("g", rendering, cells->paint(blocks, style.color)) : canvas_.dots(points, dot);
    }
  }

  /// Goes from the last edge back, so as to leave out those that a later one replaced.
  void paint_edges() {
    const Style style = canvas_.legend.add({"explored", "#a9c7da", 0.7});
    std::set<std::pair<double, double>> rewired_ends;
    for (auto edge = trace_.edges.rbegin(); edge != trace_.edges.rend(); ++edge) {
      const std::pair end{edge->points.back().x(), edge->points.back().y()};
      if (!rewired_ends.contains(end)) frames_[frame_of(edge->time)] += polyline(canvas_.view.to_pixels(edge->points));
      if (edge->is_rewired) rewired_ends.insert(end);
    }
    for (std::string& frame : frames_) {
      if (!frame.empty()) frame = stroked(frame, style);
    }
  }

  Canvas& canvas_;
  const TraceRecord& trace_;
  std::vector<std::string> frames_;
};

}  // namespace wend::detail
