#pragma once

#include <concepts>

namespace wend::detail {

/// A test that runs beside a search, and may prove by other means that there is no path. It is asked once for each
/// vertex that the search closes.
template <typename C>
concept DisconnectionCheck = requires(C& check) {
  { check.is_disconnected() } -> std::same_as<bool>;
};

struct NoDisconnectionCheck {
  [[nodiscard]] static bool is_disconnected() { return false; }
};

}  // namespace wend::detail
