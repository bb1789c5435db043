#include "wend/by_name/named_planner-inl.hpp"
#include "wend/by_name/plan_for_driving-inl.hpp"
