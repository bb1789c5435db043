#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "wend/draw/detail/arm_painter.hpp"
#include "wend/io/file.hpp"

namespace wend {

/// For an arm's `picture`.
struct ArmPictureOptions {
  std::string title{};   ///< Written above it; none if empty.
  double size = 960;     ///< The width, in pixels.
  bool animate = false;  ///< In a browser, the arm moves along its path. Other viewers show the still picture.
};

/// An arm among obstacles, which are drawn clear: from an angle, from the side and from above.
class ArmPicture {
 public:
  /// For Wend's own use: `picture` makes one.
  ArmPicture(const detail::ArmPainter& painter, bool has_path, const ArmPictureOptions& options) {
    using Painter = detail::ArmPainter;
    detail::require(options.size >= 200 && options.size <= 1e5, "picture: size", options.size,
                    "between 200 and 100000");
    const double gap = 8;
    const double top = options.title.empty() ? gap : 34;
    const double split = 0.64 * options.size;
    const double right = options.size - gap;
    const double middle = top + split / 2;
    double bottom = top + split;
    const double side = painter.heading() - pi / 2;
    std::string content =
        painter.panel({side - 0.5, 0.3}, {{gap, top}, {split, bottom}}, "", options.animate) +
        painter.panel({side, 0}, {{split + gap, top}, {right, middle - gap / 2}}, "from the side", options.animate) +
        painter.panel({side, pi / 2}, {{split + gap, middle + gap / 2}, {right, bottom}}, "from above",
                      options.animate);
    detail::Legend legend;
    legend.add({"start", Painter::start_color, 10});
    if (has_path) legend.add({"on the way", Painter::between_color, 10});
    legend.add({"goal", Painter::goal_color, 10});
    if (has_path) legend.add({"the hand's track", Painter::track_color});
    legend.add({"obstacle", "#ecd5a8", 10});
    bottom += gap;
    content += legend.markup(gap, right, bottom);
    text_ = detail::document({options.size, bottom + gap}, options.title, content);
  }

  /// The SVG document.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const { write_file(file, text_); }

 private:
  std::string text_;
};

/// The arm at both ends of a path and on the way, and the track of its hand.
[[nodiscard]] inline ArmPicture picture(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                        const ArmPictureOptions& options = {}) {
  std::vector<VectorX> states;
  for (int step = 0; step <= 80; ++step) states.push_back(path.at(path.length() * (step / 80.0)));
  return {{arm, scene, states}, true, options};
}

/// The ends alone, as when there is no path. There is nothing to animate.
[[nodiscard]] inline ArmPicture picture(const Arm& arm, const Scene3& scene, const VectorX& start, const VectorX& goal,
                                        const ArmPictureOptions& options = {}) {
  if (options.animate) throw std::invalid_argument{"picture: animate needs a path"};
  return {{arm, scene, {start, goal}}, false, options};
}

}  // namespace wend
