// These planners have a file of their own, so that they build beside those of by_name.cpp.
#include "wend/by_name/detail/wheeled_planners-inl.hpp"
