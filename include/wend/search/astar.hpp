#pragma once

// `astar` and `dijkstra`: on a graph, on a grid, and on a lattice over a domain.
#include "wend/search/graph_search.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/search/lattice_search.hpp"
