#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/draw/detail/cell_painter.hpp"
#include "wend/worlds/scene.hpp"

namespace wend::detail {

/// A shape's attributes, with those that fill it and give it a thin edge.
[[nodiscard]] inline XmlAttributes filled(const XmlAttributes& shape, const std::string& color, double opacity) {
  return shape.with(
      {{"fill", color}, {"fill-opacity", svg_number(opacity)}, {"stroke", color}, {"stroke-width", "0.8"}});
}

/// The state of an `Svg`, and the drawing of plain shapes that are given in the world's coordinates.
class Canvas {
 public:
  bool is_animated;
  Viewport view;                     ///< Fixed from the start. If the frame grows, all the content is shifted.
  double scale = 1;                  ///< Pixels for each unit of the world.
  double clock = 0;                  ///< In an animation, the seconds that all that is drawn so far takes to play.
  std::optional<CellPainter> cells;  ///< Only if the world is a grid.
  std::optional<Segment> ends;
  Legend legend;
  std::string content;

  Canvas(const Box& bounds, bool y_downwards, std::string title, double size, const std::optional<Box>& shown,
         bool animate)
      : is_animated{animate},
        title_{std::move(title)},
        bounds_{bounds},
        frame_{require_bounds("Svg: view", shown.value_or(bounds))} {
    scale = require_positive("Svg: size", size) / frame_.size().maxCoeff();
    // Pixels are left beside the frame for the ticks' labels, and above it for the title.
    const Point corner{magnitude(frame_) > long_label_value ? 88 : 48, title_.empty() ? 14 : 36};
    view = {frame_, {corner, corner + scale * frame_.size()}, y_downwards};
  }

  /// Lets the frame grow for what is drawn beyond the bounds, as a body may be, by up to its own size. A side that
  /// shows less or more than the bounds was chosen by the user, and stays.
  void let_frame_grow() {
    for (int axis = 0; axis < 2; ++axis) {
      if (frame_.low[axis] == bounds_.low[axis]) widest_.low[axis] -= frame_.size().maxCoeff();
      if (frame_.high[axis] == bounds_.high[axis]) widest_.high[axis] += frame_.size().maxCoeff();
    }
  }

  /// Grows the frame, as far as it may, to hold a disc about each point.
  void grow_frame(const std::vector<Point>& centres, double radius = 0) {
    for (const Point& centre : centres) {
      if (!centre.allFinite() || !overlap(box_around(centre), widest_)) continue;
      const Box box = box_around(centre).grown(radius);
      frame_ = merged(frame_, Box{box.low.cwiseMax(widest_.low), box.high.cwiseMin(widest_.high)});
    }
  }

  /// In an animation, the markup stays hidden until what was drawn before it has played.
  void add(const std::string& markup) {
    if (markup.empty()) return;
    content +=
        clock == 0 ? markup : element("g", {{"style", "animation:wend-wait " + svg_number(clock) + "s"}}, markup);
  }

  void add_translucent(const std::string& markup, double opacity) {
    if (!markup.empty()) add(element("g", {{"opacity", svg_number(opacity)}}, markup));
  }

  void stroke(const std::vector<Point>& points, const Style& style) {
    add(stroked(polyline(view.to_pixels(points)), style));
  }

  void fill(const Polygon& polygon, const std::string& color, double opacity) {
    add(element("path", filled({{"d", closed_path(polygon)}}, color, opacity)));
  }

  void fill(const Circle& circle, const std::string& color, double opacity) {
    const Point centre = view.to_pixels(circle.centre);
    const XmlAttributes shape{
        {"cx", svg_number(centre.x())}, {"cy", svg_number(centre.y())}, {"r", svg_number(scale * circle.radius)}};
    add(element("circle", filled(shape, color, opacity)));
  }

  void fill(const Scene& scene, const std::string& color, double opacity) {
    for (const Box& box : scene.boxes()) fill(outline_of(box), color, opacity);
    for (const Polygon& polygon : scene.polygons()) fill(polygon, color, opacity);
    for (const Circle& circle : scene.circles()) fill(circle, color, opacity);
    for (const Segment& segment : scene.segments()) stroke({segment.from, segment.to}, {.color = color, .width = 3});
  }

  [[nodiscard]] std::string closed_path(const Polygon& polygon) const {
    return polyline(view.to_pixels(polygon.vertices)) + "z";
  }

  /// Each dot is a very short line with round caps, which takes far fewer bytes than a circle.
  [[nodiscard]] std::string dots(const std::vector<Point>& points, const Style& style) const {
    std::string data;
    for (const Point& point : points) data += 'M' + svg_number(view.to_pixels(point)) + "h.01";
    return data.empty() ? "" : stroked(data, style);
  }

  [[nodiscard]] std::string text() const {
    constexpr double least_width = 360;  // In pixels, as are the two below. It leaves the legend room.
    constexpr double right_margin = 24;
    constexpr double label_height = 28;
    Legend key = legend;
    std::string marks;
    if (ends) {
      marks = dots({ends->from, ends->to}, {.color = "white", .width = 14});
      marks += dots({ends->from}, key.add({"start", "#1a9641", 10}));
      marks += dots({ends->to}, key.add({"goal", "#c51b7d", 10}));
    }
    const Viewport frame = grown_view();
    std::string drawing = '\n' + content;
    if (!is_same(frame.data, view.data))
      drawing += stroked(closed_path(outline_of(bounds_)), key.add({"bounds", "#8a8f98", 1, true}));
    const XmlAttributes shift{
        {"transform", "translate(" + svg_number(frame.to_pixels(view.data.low) - view.to_pixels(view.data.low)) + ")"}};
    // Pictures that are pasted into one page must not share a name for different frames.
    const std::string clip = "frame-" + svg_number(frame.pixels.high.x()) + "-" + svg_number(frame.pixels.high.y());

    std::string body = is_animated ? "<style>@keyframes wend-wait{from,to{visibility:hidden}}</style>\n" : "";
    body += element("clipPath", {{"id", clip}}, frame.rectangle({}));
    body += element("g", {{"clip-path", "url(#" + clip + ")"}}, element("g", shift, drawing));
    body += frame.axes();
    body += element("g", shift, '\n' + marks);
    const double width = max_of(frame.pixels.high.x() + right_margin, least_width);
    double top = frame.pixels.high.y() + label_height;
    body += key.markup(frame.pixels.low.x(), width, top);
    return document({width, top + bottom_margin}, title_, body);
  }

 private:
  /// The frame as it has grown, at the scale of `view` and from the same corner.
  [[nodiscard]] Viewport grown_view() const {
    constexpr double padding = 6;  // Pixels between a side that has moved and what moved it.
    const double pixels_per_unit = view.pixels.size().x() / view.data.size().x();
    Box data = frame_;
    for (int axis = 0; axis < 2; ++axis) {
      if (data.low[axis] < view.data.low[axis]) data.low[axis] -= padding / pixels_per_unit;
      if (data.high[axis] > view.data.high[axis]) data.high[axis] += padding / pixels_per_unit;
    }
    return {data, {view.pixels.low, view.pixels.low + pixels_per_unit * data.size()}, view.y_downwards};
  }

  std::string title_;
  Box bounds_;
  Box frame_;
  Box widest_ = frame_;
};

}  // namespace wend::detail
