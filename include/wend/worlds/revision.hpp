#pragma once

#include <cstdint>
#include <memory>

namespace wend {

namespace detail {
template <int N>
class History;
}  // namespace detail

/// A moment in the life of a world: keep one, and later ask the world for its `changes_since`. A world begins a new
/// life when it is copied, assigned to or given another frame, and all of it then counts as changed.
class Revision {
 public:
  /// Of no world.
  Revision() = default;

  /// Whether both are of one life of one world.
  [[nodiscard]] bool continues(const Revision& earlier) const { return life_ != nullptr && life_ == earlier.life_; }

  friend bool operator==(const Revision&, const Revision&) = default;

 private:
  template <int N>
  friend class detail::History;

  std::shared_ptr<const char> life_;  ///< Only its address counts, which nothing else can have while this is kept.
  std::uint64_t count_ = 0;
};

}  // namespace wend
