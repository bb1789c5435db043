#pragma once

// The functions `astar` and `dijkstra` for a graph, for a grid, and for a lattice over a domain.
#include "wend/search/graph_search.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/search/lattice_search.hpp"
