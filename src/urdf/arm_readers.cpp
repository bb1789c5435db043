// The readers of wend::urdf.
#include "wend/io/mesh_file-inl.hpp"
#include "wend/io/moveit-inl.hpp"
#include "wend/io/point_file-inl.hpp"
#include "wend/io/urdf-inl.hpp"
