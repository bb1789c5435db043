#include "wend/draw/drive_plot-inl.hpp"
#include "wend/draw/plot-inl.hpp"
#include "wend/draw/svg-inl.hpp"
