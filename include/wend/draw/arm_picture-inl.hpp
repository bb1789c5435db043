#pragma once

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
  constexpr int steps = 80;  // Enough for a smooth track and animation.
  std::vector<VectorX> states;
  for (int step = 0; step <= steps; ++step) states.push_back(path.at(path.length() * (step / double{steps})));
  return {{arm, scene, states}, true, options};
}

WEND_INLINE ArmPicture picture(const Arm& arm, const Scene3& scene, const VectorX& start, const VectorX& goal,
                               const ArmPictureOptions& options) {
  if (options.animate) throw std::invalid_argument{"picture: animate needs a path"};
  return {{arm, scene, {start, goal}}, false, options};
}

}  // namespace wend
