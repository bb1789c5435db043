// Arms and solids are one source file, so that the inner loops of collision detection can be inlined.
#include "wend/arms/arm-inl.hpp"
#include "wend/arms/arm_checker-inl.hpp"
#include "wend/arms/plan_arm-inl.hpp"
#include "wend/arms/time_scale-inl.hpp"
#include "wend/draw/arm_picture-inl.hpp"
#include "wend/geometry/point_cloud-inl.hpp"
#include "wend/geometry/triangle_mesh-inl.hpp"
#include "wend/worlds/scene3-inl.hpp"
