#pragma once

#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>
#else
#include "wend/core/detail/stop_flag.hpp"
#endif

namespace wend {

#ifdef __cpp_lib_jthread
using StopSource = std::stop_source;  ///< By which another thread cancels a planner.
using StopToken = std::stop_token;    ///< What a `Budget` holds of a `StopSource`.
#else
using StopSource = detail::StopFlagSource;  ///< By which another thread cancels: `std::stop_source`, if it exists.
using StopToken = detail::StopFlagToken;    ///< What a `Budget` holds of a `StopSource`.
#endif

}  // namespace wend
