#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "wend/control/simulate.hpp"
#include "wend/draw/detail/axes.hpp"

namespace wend::detail {

/// The loop in which a browser replays a drive. Other viewers show its end.
struct Replay {
  double begins;  ///< In seconds.

  /// A shape that moves with the robot.
  [[nodiscard]] std::string carried(const std::vector<SimulatedStep>& steps, const Viewport& view,
                                    const std::string& shape) const {
    std::string places;
    std::string angles;
    double heading = steps.front().pose.heading;
    const std::size_t frames = min_of<std::size_t>(steps.size(), 600);
    for (std::size_t frame = 0; frame <= frames; ++frame) {
      const Pose& pose = steps[frame * (steps.size() - 1) / frames].pose;
      heading += wrap_angle(pose.heading - heading);  // Unwrapped, or the robot would spin at ±π.
      places.append(frame > 0 ? ";" : "").append(brief(view.to_pixels(pose.position())));
      angles.append(frame > 0 ? ";" : "").append(brief((view.y_downwards ? heading : -heading) * 180 / pi));
    }
    const auto moving = [&](const std::string& type, const std::string& values, const std::string& inner) {
      return element(
          "g", {{"transform", type + "(" + values.substr(values.rfind(';') + 1) + ")"}},
          looping("animateTransform", {{"attributeName", "transform"}, {"type", type}, {"values", values}}) + inner);
    };
    return moving("translate", places, moving("rotate", angles, shape));
  }

  /// Markup that shows only between two shares of the loop.
  [[nodiscard]] std::string between(double from, double to, const std::string& markup) const {
    const auto share = [](double value) { return to_text(std::round(std::clamp(value, 0.0, 1.0) * 1000) / 1000); };
    return element("g", {{"visibility", to < 1 ? "hidden" : "visible"}},
                   looping("animate", {{"attributeName", "visibility"},
                                       {"values", "hidden;visible;hidden"},
                                       {"keyTimes", "0;" + share(from) + ";" + share(to)},
                                       {"calcMode", "discrete"}}) +
                       markup);
  }

 private:
  [[nodiscard]] std::string looping(std::string_view name, Attributes attributes) const {
    attributes.insert(attributes.end(),
                      {{"dur", "12s"}, {"begin", brief(begins) + "s"}, {"repeatCount", "indefinite"}});
    return element(name, attributes);
  }
};

}  // namespace wend::detail
