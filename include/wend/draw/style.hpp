#pragma once

#include <string>

namespace wend {

/// How something is drawn.
struct Style {
  std::string label{};  ///< Its name in the legend; none if empty.
  std::string color{};  ///< Any CSS colour; if empty, the next of the picture's own.
  double width = 2.5;   ///< Of a line, in pixels.
  bool dashed = false;  ///< Whether a line is broken.
};

}  // namespace wend
