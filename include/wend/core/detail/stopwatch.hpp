#pragma once

#include <chrono>

namespace wend::detail {

/// Adds its own lifetime to a total. Of nested stopwatches on one total, only the outermost counts.
class Stopwatch {
 public:
  struct Total {
    double seconds = 0;
    int running = 0;
  };

  explicit Stopwatch(Total& total) : total_{total} { ++total_.running; }
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;
  ~Stopwatch() {
    if (--total_.running == 0) total_.seconds += std::chrono::duration<double>(Clock::now() - began_).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Total& total_;
  Clock::time_point began_ = Clock::now();
};

}  // namespace wend::detail
