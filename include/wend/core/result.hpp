#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string_view>

#include "wend/core/state.hpp"

namespace wend {

enum class Status : std::uint8_t {
  solved,
  no_path,  ///< Proved, for the graph that was searched.
  invalid_start,
  invalid_goal,
  budget_exhausted,
  cancelled,
};

[[nodiscard]] constexpr std::string_view to_string(Status status) {
  switch (status) {
    case Status::solved: return "solved";
    case Status::no_path: return "no_path";
    case Status::invalid_start: return "invalid_start";
    case Status::invalid_goal: return "invalid_goal";
    case Status::budget_exhausted: return "budget_exhausted";
    case Status::cancelled: return "cancelled";
  }
  return "unknown";
}

inline std::ostream& operator<<(std::ostream& out, Status status) { return out << to_string(status); }

struct Stats {
  std::size_t iterations = 0;  ///< Samples drawn, or vertices closed.
  std::size_t nodes = 0;       ///< The size of the tree or roadmap, or the vertices that a search reached.
  std::size_t closed = 0;      ///< Vertices that a search closed, the goal included.
  double seconds = 0;
};

/// What every planner returns. True only when solved; otherwise the path is empty and the cost infinite.
template <std::semiregular P>
struct [[nodiscard]] Result {
  Status status = Status::no_path;
  P path{};
  double cost = infinity;  ///< By the objective, which by default is the length.
  Stats stats{};

  explicit operator bool() const { return status == Status::solved; }
};

}  // namespace wend
