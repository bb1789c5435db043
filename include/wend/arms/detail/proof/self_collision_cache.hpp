#pragma once

#include <concepts>
#include <cstddef>
#include <map>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "wend/arms/detail/proof/self_collision_table.hpp"

namespace wend::detail {

/// Values that are computed once for each key. Threads may share it.
template <std::totally_ordered Key, std::copyable Value>
class Memo {
 public:
  template <std::invocable Compute>
  [[nodiscard]] Value get(const Key& key, const Compute& compute) {
    std::unique_lock lock{mutex_};
    if (const auto known = values_.find(key); known != values_.end()) return known->second;
    lock.unlock();
    Value value = compute();
    lock.lock();
    return values_.try_emplace(key, std::move(value)).first->second;
  }

 private:
  std::mutex mutex_;
  std::map<Key, Value> values_;
};

/// The slow parts of preparing an arm. They depend on its own links and joints alone, so they outlive changes to what
/// it holds, carries or may touch.
struct SelfCollisionCache {
  /// For two links: which of their solids touch by design.
  Memo<NamePair, std::vector<bool>> exemptions;

  /// By the planned joints, and by the pairs of links that a table covers with their exemptions.
  using TableKey = std::pair<std::vector<std::size_t>, std::map<NamePair, std::vector<bool>>>;
  Memo<TableKey, std::optional<SelfCollisionTable>> tables;
};

}  // namespace wend::detail
