#pragma once

#include <cstdint>

namespace wend::detail {

/// Of a quick look at a motion.
enum class Finding : std::uint8_t { free, blocked, unsure };

}  // namespace wend::detail
