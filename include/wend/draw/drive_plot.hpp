#pragma once

#include <string>

#include "wend/control/drive.hpp"
#include "wend/draw/plot.hpp"

namespace wend {

/// Charts of a drive over time: speed, turning and the tracking errors, each beside its limit. The limit of an error is
/// what counts as arriving. A car's turning is its curvature.
[[nodiscard]] Plot plot(const DriveResult& result, const std::string& title = "");

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/drive_plot-inl.hpp"
#endif
