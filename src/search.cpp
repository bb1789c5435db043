// The grid searches and the visibility graph, for each of the two `ErasedObserver` types.
#include "wend/search/detail/grid/grid_planner-inl.hpp"
#include "wend/search/grid_dstar_lite-inl.hpp"
#include "wend/search/visibility_graph-inl.hpp"

#define WEND_INSTANTIATE_SEARCHES(O)                                                                                  \
  template Found detail::GridPlanner::search<detail::GridMethod::astar>(const Point&, const Point&,                   \
                                                                        const GridOptions&, const O&);                \
  template Found detail::GridPlanner::search<detail::GridMethod::jps>(const Point&, const Point&, const GridOptions&, \
                                                                      const O&);                                      \
  template Found detail::GridPlanner::search<detail::GridMethod::theta_star>(const Point&, const Point&,              \
                                                                             const GridOptions&, const O&);           \
  template Found detail::GridPlanner::search_by(std::string_view, GridMethod, const Point&, const Point&,             \
                                                const GridOptions&, const O&,                                         \
                                                const std::function<CellPath(const CellQuery&)>&);                    \
  template Found VisibilityGraph<OccupancyGrid>::shortest(const Point&, const Point&, const Budget&, const O&);       \
  template Found VisibilityGraph<Scene>::shortest(const Point&, const Point&, const Budget&, const O&)

namespace wend {

using Found = Result<Path<Line<2>>>;

template class VisibilityGraph<OccupancyGrid>;
template class VisibilityGraph<Scene>;
WEND_INSTANTIATE_SEARCHES(NoObserver);
WEND_INSTANTIATE_SEARCHES(detail::AnySearchObserver);

}  // namespace wend
