#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/core/path.hpp"

namespace wend {

namespace detail {
class ArmPainter;
}  // namespace detail

/// The options of `picture` for an arm.
struct ArmPictureOptions {
  std::string title{};   ///< Written above the picture, unless it is empty.
  double size = 960;     ///< The width, in pixels.
  bool animate = false;  ///< In a browser, the arm moves along its path. Other viewers show the still picture.
};

/// An SVG picture of an arm among translucent obstacles, seen obliquely, from the side and from above.
class ArmPicture {
 public:
  /// Internal: call `picture` to make one.
  ArmPicture(const detail::ArmPainter& painter, bool has_path, const ArmPictureOptions& options);

  /// The SVG document.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const;

 private:
  std::string text_;
};

/// Draws an arm at both ends of a path and on the way, with the track of its hand.
[[nodiscard]] ArmPicture picture(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                 const ArmPictureOptions& options = {});

/// One motion of a task, with the arm as it was set up for that.
struct ArmStep {
  Arm arm;               ///< All steps must plan for the same joints.
  Path<ArmMotion> path;  ///< It begins where the step before ends.
};

/// Draws several steps, such as those of a pick and place. An object that is carried is drawn wherever it is.
[[nodiscard]] ArmPicture picture(const std::vector<ArmStep>& steps, const Scene3& scene,
                                 const ArmPictureOptions& options = {});

/// Draws an arm at a start and a goal alone, as when there is no path. It cannot be animated.
[[nodiscard]] ArmPicture picture(const Arm& arm, const Scene3& scene, const VectorX& start, const VectorX& goal,
                                 const ArmPictureOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/arm_picture-inl.hpp"
#endif
