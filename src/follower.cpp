#include "wend/navigation/follower-inl.hpp"
