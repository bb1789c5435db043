// For libFuzzer. WEND_FUZZ names the parser, and its sample is written to the corpus, the first argument.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

namespace {

const fuzz::Target& chosen() {
  static const fuzz::Target target = [] {
    const char* const name = std::getenv("WEND_FUZZ");
    for (const fuzz::Target& each : fuzz::targets()) {
      if (name != nullptr && each.name == name) return each;
    }
    throw std::invalid_argument{"WEND_FUZZ must name a parser of tests/fuzz/targets.hpp"};
  }();
  return target;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are libFuzzer's.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  if (*argc > 1 && std::filesystem::is_directory((*argv)[1]))
    wend::write_file(std::filesystem::path{(*argv)[1]} / "sample", chosen().sample);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  fuzz::accepts(chosen(), {data, data + size});
  return 0;
}
// NOLINTEND(readability-identifier-naming)
