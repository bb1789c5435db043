#pragma once

#include <filesystem>

#include "wend/io/file.hpp"
#include "wend/io/map_options.hpp"
#include "wend/io/problem.hpp"

namespace wend {

/// Reads Wend's own scene file. It is YAML with `bounds` and obstacles, and optionally a start, a goal, a robot, costs
/// and keep-out zones.
[[nodiscard]] Problem read_scene(const std::filesystem::path& file);

namespace detail {

class YamlFile;

/// Parses a scene, and reads the cost map and the keep-out zones that it names.
[[nodiscard]] Problem parse_scene(const YamlFile& yaml, const MapOptions& options);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/scene_file-inl.hpp"
#endif
