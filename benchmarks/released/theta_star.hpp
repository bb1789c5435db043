#pragma once

#include <array>
#include <functional>
#include <string>

// Release 1.0.0, which is compiled into another namespace. So no type of Wend's appears here.
namespace bench {

/// The length of a path from (x, y) to (x, y).
using ReleasedQuery = std::function<double(const std::array<double, 4>& ends)>;

/// Theta* on a kept search of a Moving AI map.
ReleasedQuery released_theta_star(const std::string& map_file);

}  // namespace bench
