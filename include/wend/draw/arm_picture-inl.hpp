#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "wend/draw/arm_picture.hpp"
#include "wend/draw/detail/arm_painter.hpp"
#include "wend/io/file.hpp"

namespace wend {

WEND_INLINE ArmPicture::ArmPicture(const detail::ArmPainter& painter, bool has_path, const ArmPictureOptions& options) {
  using Painter = detail::ArmPainter;
  detail::require(options.size >= 200 && options.size <= 1e5, "picture: size", options.size, "between 200 and 100000");
  constexpr double gap = 8;  // Between the panels, in pixels.
  constexpr double title_height = 34;
  constexpr double oblique_share = 0.64;    // Of the width.
  constexpr double oblique_azimuth = -0.5;  // In radians from the side view.
  constexpr double oblique_elevation = 0.3;
  constexpr double swatch = 10;  // The thickness of a legend's sample of a fill, in pixels.
  const double top = options.title.empty() ? gap : title_height;
  const double split = oblique_share * options.size;
  const double right = options.size - gap;
  const double middle = top + split / 2;
  double bottom = top + split;
  const double side = painter.heading() - pi / 2;
  std::string content =
      painter.panel({side + oblique_azimuth, oblique_elevation}, {{gap, top}, {split, bottom}}, "", options.animate) +
      painter.panel({side, 0}, {{split + gap, top}, {right, middle - gap / 2}}, "from the side", options.animate) +
      painter.panel({side, pi / 2}, {{split + gap, middle + gap / 2}, {right, bottom}}, "from above", options.animate);
  detail::Legend legend;
  legend.add({"start", Painter::start_color, swatch});
  if (has_path) legend.add({"on the way", Painter::between_color, swatch});
  legend.add({"goal", Painter::goal_color, swatch});
  if (has_path) legend.add({"the hand's track", Painter::track_color});
  legend.add({"obstacle", "#ecd5a8", swatch});
  bottom += gap;
  content += legend.markup(gap, right, bottom);
  text_ = detail::document({options.size, bottom + gap}, options.title, content);
}

WEND_INLINE void ArmPicture::save(const std::filesystem::path& file) const { write_file(file, text_); }

WEND_INLINE ArmPicture picture(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                               const ArmPictureOptions& options) {
  return picture(std::vector{ArmStep{arm, path}}, scene, options);
}

WEND_INLINE ArmPicture picture(const std::vector<ArmStep>& steps, const Scene3& scene,
                               const ArmPictureOptions& options) {
  constexpr double frames_in_all = 80;  // Enough for a smooth track and animation.
  constexpr int fewest_pairs = 4;       // Of frames in each step, of which an animation shows every second one.
  if (steps.empty()) throw std::invalid_argument{"picture: there are no steps"};
  double length = detail::tiny;
  for (const ArmStep& step : steps) {
    if (step.arm.planned_joints() != steps[0].arm.planned_joints())
      throw std::invalid_argument{"picture: the steps plan for different joints"};
    length += step.path.length();
  }
  std::vector<detail::ArmPainter::Frame> frames{{&steps[0].arm, steps[0].path.from()}};
  for (const auto& [arm, path] : steps) {
    const int count =
        2 * detail::max_of(static_cast<int>(std::lround(frames_in_all / 2 * path.length() / length)), fewest_pairs);
    // An object is first seen where it is picked up, and last where it is put down.
    if (frames.size() > 1) frames.insert(frames.end(), 2, {&arm, path.from()});
    for (int frame = 1; frame <= count; ++frame) frames.push_back({&arm, path.at(path.length() * frame / count)});
  }
  return {{frames, scene}, true, options};
}

WEND_INLINE ArmPicture picture(const Arm& arm, const Scene3& scene, const VectorX& start, const VectorX& goal,
                               const ArmPictureOptions& options) {
  if (options.animate) throw std::invalid_argument{"picture: animate needs a path"};
  return {{{{&arm, start}, {&arm, goal}}, scene}, false, options};
}

}  // namespace wend
