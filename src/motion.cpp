// The steerings, planar checkers and timing of wend::compiled.

#include "wend/collision/disc_checker-inl.hpp"
#include "wend/collision/polygon_checker-inl.hpp"
#include "wend/geometry/curve-inl.hpp"
#include "wend/steering/detail/smooth_steering-inl.hpp"
#include "wend/steering/dubins-inl.hpp"
#include "wend/steering/reeds_shepp-inl.hpp"
#include "wend/steering/slide_and_turn-inl.hpp"
#include "wend/trajectory/time_scale-inl.hpp"
#include "wend/trajectory/trajectory-inl.hpp"

template class wend::DiscChecker<wend::Scene>;
template class wend::DiscChecker<wend::OccupancyGrid>;
template class wend::PolygonChecker<wend::Scene>;
template class wend::PolygonChecker<wend::OccupancyGrid>;
