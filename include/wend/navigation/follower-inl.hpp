#pragma once

#include <memory>
#include <utility>

#include "wend/navigation/detail/following/follower_impl.hpp"
#include "wend/navigation/follower.hpp"

namespace wend {

WEND_INLINE Follower::Follower(const Navigator& navigator, const FollowerOptions& options)
    : impl_{std::make_unique<detail::following::FollowerImpl>(navigator, options)} {}

WEND_INLINE Follower::Follower(Follower&& other) noexcept = default;
WEND_INLINE Follower& Follower::operator=(Follower&& other) noexcept = default;
WEND_INLINE Follower::~Follower() = default;

WEND_INLINE void Follower::follow(Route route) { impl_->follow(std::move(route)); }

WEND_INLINE FollowerOutput Follower::update(double time, const Pose& pose, const Velocity& velocity) {
  return impl_->update(time, pose, velocity);
}

WEND_INLINE const Route& Follower::route() const { return impl_->keeper().route(); }
WEND_INLINE Piece Follower::place() const { return impl_->place(); }
WEND_INLINE bool Follower::needs_route() const { return impl_->needs_route(); }
WEND_INLINE Status Follower::status() const { return impl_->keeper().status(); }
WEND_INLINE std::size_t Follower::replans() const { return impl_->keeper().replans(); }

}  // namespace wend
