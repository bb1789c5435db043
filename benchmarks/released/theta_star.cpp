#include "theta_star.hpp"

#include <memory>
#include <wend/io/moving_ai.hpp>
#include <wend/search/grid_search.hpp>

namespace bench {

ReleasedQuery released_theta_star(const std::string& map_file) {
  const auto grid = std::make_shared<wend::OccupancyGrid>(wend::read_moving_ai_map(map_file));
  return [grid, search = std::make_shared<wend::GridSearch>(*grid)](const std::array<double, 4>& ends) {
    return search->theta_star({ends[0], ends[1]}, {ends[2], ends[3]}).cost;
  };
}

}  // namespace bench
