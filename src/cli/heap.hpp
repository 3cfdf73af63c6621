#pragma once

namespace axial::cli {

/// A short run spends up to a quarter of its time in page faults. With glibc this asks for huge pages at the start of
/// the heap, and keeps freed memory for reuse. That concerns the whole process, so the library leaves it to programs.
void prepare_heap();

}  // namespace axial::cli
