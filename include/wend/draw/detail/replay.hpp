#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "wend/control/simulate.hpp"
#include "wend/draw/detail/canvas.hpp"

// The SMIL animations by which a browser replays a drive in a loop. Other viewers show its end.

namespace wend::detail {

/// An animation's attributes, with those that repeat it for ever from `begin` seconds on.
[[nodiscard]] inline XmlAttributes looping(const XmlAttributes& animation, double begin) {
  return animation.with({{"dur", "12s"}, {"begin", svg_number(begin) + "s"}, {"repeatCount", "indefinite"}});
}

/// Adds an outline that moves with the robot. It is given in the robot's frame, in the world's units.
inline void replay_outline(Canvas& canvas, const std::vector<SimulatedStep>& steps, Polygon outline,
                           const std::string& color, double opacity) {
  constexpr std::size_t most_frames = 600;  // That is 50 for each second of the loop.
  const Viewport& view = canvas.view;
  std::string places;
  std::string angles;
  double heading = steps.front().pose.heading;
  const std::size_t frames = min_of(steps.size(), most_frames);
  for (std::size_t frame = 0; frame <= frames; ++frame) {
    const Pose& pose = steps[frame * (steps.size() - 1) / frames].pose;
    heading += wrap_angle(pose.heading - heading);  // Unwrapped, or the robot would spin at ±π.
    places.append(frame > 0 ? ";" : "").append(svg_number(view.to_pixels(pose.position())));
    angles.append(frame > 0 ? ";" : "").append(svg_number((view.y_downwards ? heading : -heading) * 180 / pi));
  }
  const auto moving = [&](const std::string& type, const std::string& values, const std::string& inner) {
    const XmlAttributes animation{{"attributeName", "transform"}, {"type", type}, {"values", values}};
    return element("g", {{"transform", type + "(" + values.substr(values.rfind(';') + 1) + ")"}},
                   element("animateTransform", looping(animation, canvas.clock)) + inner);
  };
  for (Point& vertex : outline.vertices)
    vertex = canvas.scale * Point{vertex.x(), view.y_downwards ? vertex.y() : -vertex.y()};
  const std::string shape = element("path", filled({{"d", polyline(outline.vertices) + "z"}}, color, opacity));
  canvas.add(moving("translate", places, moving("rotate", angles, shape)));
}

/// Markup that shows only between two shares of the loop.
[[nodiscard]] inline std::string shown_between(double begin, double from, double to, const std::string& markup) {
  const auto thousandths = [](double share) { return to_text(std::round(std::clamp(share, 0.0, 1.0) * 1000) / 1000); };
  const XmlAttributes animation{{"attributeName", "visibility"},
                                {"values", "hidden;visible;hidden"},
                                {"keyTimes", "0;" + thousandths(from) + ";" + thousandths(to)},
                                {"calcMode", "discrete"}};
  return element("g", {{"visibility", to < 1 ? "hidden" : "visible"}},
                 element("animate", looping(animation, begin)) + markup);
}

}  // namespace wend::detail
