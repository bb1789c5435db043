#pragma once

#include <cstddef>

namespace wend::detail {

inline constexpr const char* too_many_triangles = "has more than the limit of 4,000,000 triangles";

/// The most vertices that one face may have, since ear clipping takes time in proportion to their square.
inline constexpr std::size_t max_face_vertices = 1000;
inline constexpr const char* too_many_face_vertices = "a face has more than the limit of 1,000 vertices";

}  // namespace wend::detail
