#pragma once

#include <string>
#include <utility>

#include "wend/io/detail/urdf/srdf_parser.hpp"
#include "wend/io/detail/urdf/urdf_parser.hpp"
#include "wend/io/urdf.hpp"

namespace wend {

WEND_INLINE Arm read_urdf(const std::filesystem::path& file, const RosOptions& options) {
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
