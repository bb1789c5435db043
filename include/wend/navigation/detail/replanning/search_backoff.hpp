#pragma once

#include "wend/core/detail/extremes.hpp"

namespace wend::detail::routing {

/// Exponential backoff for the search for a better route. A sensor frees some cells with every scan, and nearly none of
/// those open a better way.
class SearchBackoff {
 public:
  /// Called once in each replan. Whether to search now, if something has been freed since the last search.
  [[nodiscard]] bool allows(bool is_wanted) {
    ++waited_;
    if (!is_wanted && waited_ > most_waits) wait_ = 0;
    return is_wanted && waited_ > wait_;
  }

  void record(bool was_fruitful) {
    wait_ = was_fruitful ? 0 : min_of(2 * wait_ + 1, most_waits);
    waited_ = 0;
  }

 private:
  static constexpr long most_waits = 31;  ///< In replans. The searches then take less time than the rest.

  long wait_ = 0;
  long waited_ = 0;
};

}  // namespace wend::detail::routing
