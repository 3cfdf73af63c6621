#include "cli/heap.hpp"

#include <cstdlib>
#include <initializer_list>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace axial::cli {

void prepare_heap() {
#ifdef __GLIBC__
  constexpr int reserve = 128 << 20;  // of addresses alone, until they are used
  constexpr int largest_block = 16 << 20;
  constexpr int usual_pad = 128 << 10;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  }
  mallopt(M_MMAP_THRESHOLD, largest_block);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_TOP_PAD, reserve);
  char* const start = static_cast<char*>(sbrk(0));
  void* volatile block = std::malloc(largest_block / 2);  // makes the heap grow
  std::free(block);
  mallopt(M_TOP_PAD, usual_pad);
  madvise(start, static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - start), MADV_HUGEPAGE);
#endif
}

}  // namespace axial::cli
