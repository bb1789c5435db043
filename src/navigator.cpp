#include "wend/navigation/explain-inl.hpp"
#include "wend/navigation/keep_out-inl.hpp"
#include "wend/navigation/navigator-inl.hpp"
#include "wend/navigation/prepared_map-inl.hpp"
#include "wend/navigation/robot_checker-inl.hpp"

namespace wend {

template PreparedMap::PreparedMap(OccupancyGrid, Preferences);
template PreparedMap::PreparedMap(Scene, Preferences);

template RobotChecker::RobotChecker(const OccupancyGrid&, const Robot&);
template RobotChecker::RobotChecker(const Scene&, const Robot&);

template std::string why_blocked(const OccupancyGrid&, const Robot&, const Place&, const std::vector<Zone>&);
template std::string why_blocked(const Scene&, const Robot&, const Place&, const std::vector<Zone>&);

}  // namespace wend
