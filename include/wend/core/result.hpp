#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string_view>

#include "wend/core/state.hpp"

namespace wend {

/// How a query ended.
enum class Status : std::uint8_t {
  solved,            ///< The path is free from end to end.
  no_path,           ///< It is proved that there is no path, in the graph that was searched.
  invalid_start,     ///< The start is blocked, or outside the space.
  invalid_goal,      ///< The goal is blocked, or outside the space.
  budget_exhausted,  ///< No path was found, which is no proof that there is none.
  cancelled,         ///< The budget's `stop` was requested before a path was found.
};

/// The enumerator's name.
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

/// Writes `to_string(status)`.
inline std::ostream& operator<<(std::ostream& out, Status status) { return out << to_string(status); }

/// The work that a query took.
struct Stats {
  std::size_t iterations = 0;  ///< Samples drawn, or vertices closed.
  std::size_t nodes = 0;       ///< The size of the tree or roadmap, or the vertices that a search reached.
  std::size_t closed = 0;      ///< Vertices that a search closed, the goal included.
  double seconds = 0;          ///< Wall-clock time.
};

/// What every planner returns. True only when solved; otherwise the path is empty and the cost infinite.
template <std::semiregular P>
struct [[nodiscard]] Result {
  Status status = Status::no_path;  ///< How the query ended.
  P path{};                         ///< From the start to the goal.
  double cost = infinity;           ///< By the objective, which by default is the length.
  Stats stats{};                    ///< The work that it took.

  /// Whether it is solved.
  explicit operator bool() const { return status == Status::solved; }
};

}  // namespace wend
