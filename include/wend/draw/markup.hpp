#pragma once

// Programs written for release 1.0.0 include this for `Style`.
#include "wend/core/state.hpp"
#include "wend/draw/style.hpp"
