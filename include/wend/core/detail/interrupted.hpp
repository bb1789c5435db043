#pragma once

#include <exception>

#include "wend/core/stop_token.hpp"

namespace wend::detail {

/// Unwinds a preparation that was cancelled, so that nothing half made is kept. It never reaches a user.
struct Interrupted : std::exception {};

inline void throw_if_stopped(const StopToken& stop) {
  if (stop.stop_requested()) throw Interrupted{};
}

}  // namespace wend::detail
