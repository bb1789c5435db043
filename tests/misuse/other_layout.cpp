// This is compiled with another alignment than wend::compiled, so it must not link.
#include <wend/core/state.hpp>

int main() { return 0; }
