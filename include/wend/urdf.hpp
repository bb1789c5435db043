#pragma once

// Real arms, with the readers of their files. They need TinyXML-2, Assimp and yaml-cpp: link to wend::urdf.
#include "wend/arms.hpp"
#include "wend/io/mesh_file.hpp"
#include "wend/io/moveit.hpp"
#include "wend/io/point_file.hpp"
#include "wend/io/urdf.hpp"
