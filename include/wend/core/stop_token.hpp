#pragma once

#include <atomic>
#include <memory>
#include <utility>
#include <version>
#ifdef __cpp_lib_jthread
#include <stop_token>
#endif

namespace wend {

#ifdef __cpp_lib_jthread
using StopSource = std::stop_source;  ///< Lets another thread cancel a planner.
using StopToken = std::stop_token;    ///< What a `Budget` holds of a `StopSource`.
#else
// As much of std::stop_source as a budget needs, for libc++ before version 20.
namespace detail {

class StopFlagToken {
 public:
  StopFlagToken() = default;
  explicit StopFlagToken(std::shared_ptr<const std::atomic<bool> > flag) : flag_{std::move(flag)} {}

  [[nodiscard]] bool stop_requested() const { return flag_ && *flag_; }

 private:
  std::shared_ptr<const std::atomic<bool> > flag_;
};

class StopFlagSource {
 public:
  [[nodiscard]] StopFlagToken get_token() const { return StopFlagToken{flag_}; }

  /// True for the first request.
  bool request_stop() { return !flag_->exchange(true); }

 private:
  std::shared_ptr<std::atomic<bool> > flag_ = std::make_shared<std::atomic<bool> >(false);
};

}  // namespace detail

using StopSource = detail::StopFlagSource;  ///< Lets another thread cancel a planner: `std::stop_source`, if it exists.
using StopToken = detail::StopFlagToken;    ///< What a `Budget` holds of a `StopSource`.
#endif

}  // namespace wend
