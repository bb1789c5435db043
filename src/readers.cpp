// The readers and the writer that need no other library.
#include "wend/io/file-inl.hpp"
#include "wend/io/matrix-inl.hpp"
#include "wend/io/moving_ai-inl.hpp"
#include "wend/io/tpcap-inl.hpp"
