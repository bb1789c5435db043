#pragma once

// Every reader of files. It needs yaml-cpp and libpng: link to wend::io.
#include "wend/io/world_file.hpp"
