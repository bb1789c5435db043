#pragma once

#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#else
#include "wend/core/detail/stop_flag.hpp"
#endif

namespace wend {

// How another thread cancels a planner. These are the standard library's own types wherever it has them.
#ifdef __cpp_lib_jthread
using StopSource = std::stop_source;
using StopToken = std::stop_token;
#else
using StopSource = detail::StopFlagSource;
using StopToken = detail::StopFlagToken;
#endif

}  // namespace wend
