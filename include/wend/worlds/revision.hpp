#pragma once

#include <cstdint>
#include <memory>

namespace wend {

namespace detail {
template <int N>
class History;
}  // namespace detail

/// A version of a world. Keep one, and later ask the world for its `changes_since`. A world starts a new history when
/// it is copied, assigned to or given another frame, and all of it then counts as changed.
class Revision {
 public:
  /// A revision that belongs to no world.
  Revision() = default;

  /// Whether both belong to one history of one world.
  [[nodiscard]] bool continues(const Revision& earlier) const {
    return history_ != nullptr && history_ == earlier.history_;
  }

  friend bool operator==(const Revision&, const Revision&) = default;

 private:
  template <int N>
  friend class detail::History;

  std::shared_ptr<const char>
      history_;  ///< Identifies the history by its address, which cannot be reused while this is kept.
  std::uint64_t count_ = 0;
};

}  // namespace wend
