#pragma once

#include <filesystem>

#include "wend/arms/arm.hpp"
#include "wend/io/mesh_file.hpp"
#include "wend/io/ros_options.hpp"

namespace wend {

/// Reads a robot from its URDF, and from its SRDF if the options name one. A link's visual geometry is opened only if
/// the link has no collision geometry. All driven joints are planned for, until `plan_for` or a request chooses some.
[[nodiscard]] Arm read_urdf(const std::filesystem::path& file, const RosOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/urdf-inl.hpp"
#endif
