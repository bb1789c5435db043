#include "wend/draw/journey_picture-inl.hpp"
#include "wend/draw/route_picture-inl.hpp"
#include "wend/navigation/drive_and_replan-inl.hpp"
#include "wend/navigation/drive_route-inl.hpp"

namespace wend {

template Journey drive_and_replan(Navigator&, const OccupancyGrid&, const RouteEnd&, const RouteEnd&,
                                  const JourneyOptions&);
template Journey drive_and_replan(Navigator&, const Scene&, const RouteEnd&, const RouteEnd&, const JourneyOptions&);
template Journey drive_and_replan(Navigator&, const OccupancyGrid&, const RouteEnd&, const Itinerary&,
                                  const JourneyOptions&);
template Journey drive_and_replan(Navigator&, const Scene&, const RouteEnd&, const Itinerary&, const JourneyOptions&);

template Svg picture(const Navigator&, const Journey&, const OccupancyGrid&, SvgOptions);
template Svg picture(const Navigator&, const Journey&, const Scene&, SvgOptions);

}  // namespace wend
