#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "wend/io/detail/xml.hpp"

namespace wend::detail {

/// The first element that holds a xacro macro or expression, or null if none does. Visual geometry is not searched.
[[nodiscard]] inline const XmlElement* first_macro_in(const XmlElement& element) {
  const std::string_view name = element.Name();
  if (name.starts_with("xacro:")) return &element;
  if (name == "visual") return nullptr;
  for (const tinyxml2::XMLAttribute* one = element.FirstAttribute(); one != nullptr; one = one->Next()) {
    const std::string_view value = one->Value();
    if (value.find("${") != std::string_view::npos || value.find("$(") != std::string_view::npos) return &element;
  }
  for (const XmlElement* const child : children_of(element)) {
    if (const XmlElement* const macro = first_macro_in(*child)) return macro;
  }
  return nullptr;
}

/// Refuses a file that xacro has yet to expand, by its name or by what it holds.
inline void refuse_xacro(const std::filesystem::path& file, const XmlElement* root = nullptr) {
  const auto refuse = [&](std::size_t line) {
    const bool is_named_so = lower_case(file.extension().string()) == ".xacro";
    const std::string plain = is_named_so && file.stem().has_extension() ? file.stem().string() : "robot.urdf";
    throw FileError{
        file, line,
        "is a xacro file; expand it first, as with 'xacro " + file.filename().string() + " > " + plain + "'"};
  };
  if (lower_case(file.extension().string()) == ".xacro") refuse(0);
  if (root == nullptr) return;
  for (const XmlElement* const part : children_of(*root)) {
    // Expressions elsewhere, as in a simulator's plugins, do not affect the robot.
    const std::string_view name = part->Name();
    if (name != "link" && name != "joint" && !name.starts_with("xacro:")) continue;
    if (const XmlElement* const macro = first_macro_in(*part)) refuse(XmlFile::line_of(*macro));
  }
}

}  // namespace wend::detail
