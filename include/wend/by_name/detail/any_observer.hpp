#pragma once

#include <concepts>
#include <functional>
#include <type_traits>
#include <variant>

#include "wend/core/observer.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/steering/slide_and_turn.hpp"

namespace wend::detail {

/// A type-erased observer of planning in the plane, so that each planner is compiled once for all observers.
struct AnyObserver {
  using Event = std::variant<Opened<Point>, Opened<Pose>, Closed<Point>, Closed<Pose>, Sampled<Point>, Sampled<Pose>,
                             EdgeAdded<Line<2>>, EdgeAdded<Glide<Pose>>, EdgeAdded<Curve>, Rewired<Line<2>>,
                             Rewired<Glide<Pose>>, Rewired<Curve>, Improved>;

  std::function<void(const Event&)> listener{};

  template <Observer O>
  [[nodiscard]] static AnyObserver referring_to([[maybe_unused]] O& observer) {
    if constexpr (std::is_same_v<std::remove_const_t<O>, NoObserver>) return {};
    else return {[&](const Event& any) { std::visit([&](const auto& event) { notify(observer, event); }, any); }};
  }

  template <std::convertible_to<Event> E>
  void operator()(const E& event) const {
    if (listener) listener(event);
  }
};

}  // namespace wend::detail
