#pragma once

#include <filesystem>
#include <string>
#include <utility>

#include "wend/arms/arm.hpp"
#include "wend/io/detail/srdf_parser.hpp"
#include "wend/io/detail/urdf_parser.hpp"
#include "wend/io/ros_options.hpp"

namespace wend {

/// A robot with the collision geometry of its links. Visual geometry is opened only for a link that has no other. All
/// of its driven joints are planned for, until `plan_for` or a request chooses some.
[[nodiscard]] inline Arm read_urdf(const std::filesystem::path& file, const RosOptions& options = {}) {
  const auto open = [](const std::filesystem::path& path) {
    std::string text = detail::read_file(path, limits::xml_bytes);
    detail::refuse_xacro(path);
    return detail::XmlFile{std::move(text), path, "robot"};
  };
  const detail::XmlFile urdf = open(file);
  Arm arm = detail::UrdfParser{urdf, options}.parse();
  if (options.srdf.empty()) return arm;

  const detail::XmlFile srdf = open(options.srdf);
  const std::string robot = detail::attribute_of(urdf.root(), "name");
  if (const std::string other = detail::attribute_of(srdf.root(), "name"); other != robot)
    detail::warn(options.warn, options.srdf,
                 "is for the robot " + detail::in_quotes(other) + ", and the URDF is of " + detail::in_quotes(robot));
  detail::SrdfParser{srdf, options, arm}.apply();
  return arm;
}

}  // namespace wend
