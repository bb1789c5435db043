#pragma once

#include <string>

namespace wend {

/// How something is drawn.
struct Style {
  std::string label{};  ///< Its name in the legend; none if empty.
  std::string color{};  ///< Any CSS colour; if empty, the next of the picture's palette.
  double width = 2.5;   ///< The width of a line, in pixels.
  bool dashed = false;  ///< Whether a line is dashed.
};

}  // namespace wend
