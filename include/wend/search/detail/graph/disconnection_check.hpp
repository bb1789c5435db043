#pragma once

#include <concepts>

namespace wend::detail {

/// Is asked once for each vertex that a search closes whether, by other means, it now knows that there is no path.
template <typename C>
concept DisconnectionCheck = requires(C& check) {
  { check.is_disconnected() } -> std::same_as<bool>;
};

struct NoDisconnectionCheck {
  [[nodiscard]] static bool is_disconnected() { return false; }
};

}  // namespace wend::detail
