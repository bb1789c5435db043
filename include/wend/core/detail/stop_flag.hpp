#pragma once

#include <atomic>
#include <memory>
#include <utility>

// As much of std::stop_source as a budget needs, for libc++ before 20.
namespace wend::detail {

class StopFlagToken {
 public:
  StopFlagToken() = default;
  explicit StopFlagToken(std::shared_ptr<const std::atomic<bool>> flag) : flag_{std::move(flag)} {}

  [[nodiscard]] bool stop_requested() const { return flag_ && *flag_; }

 private:
  std::shared_ptr<const std::atomic<bool>> flag_;
};

class StopFlagSource {
 public:
  [[nodiscard]] StopFlagToken get_token() const { return StopFlagToken{flag_}; }

  /// True for the first request.
  bool request_stop() { return !flag_->exchange(true); }

 private:
  std::shared_ptr<std::atomic<bool>> flag_ = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace wend::detail
