#include "io/write/zip_writer.hpp"

#include <zip.h>

#include <array>
#include <memory>

#include "axial/error.hpp"

namespace axial::io {

void write_zip(Output& out, const std::vector<ZipEntry>& entries) {
  // All of this happens in memory, so little else than a lack of it can fail.
  const auto require = [](bool has_worked) {
    if (!has_worked) throw Error("cannot compress the output; memory may have run out");
  };
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(zip_source_buffer_create(nullptr, 0, 0, nullptr),
                                                                      zip_source_free);
  require(memory != nullptr);
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr),
                                                   zip_discard);
  require(archive != nullptr);
  zip_source_keep(memory.get());  // The archive now owns it too.

  constexpr zip_uint16_t first_day_of_1980 = 1 << 5 | 1;
  constexpr zip_uint32_t quick_level = 3;
  for (const auto& [name, bytes] : entries) {
    zip_source_t* content = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
    const zip_int64_t added = content != nullptr ? zip_file_add(archive.get(), name.c_str(), content, 0) : -1;
    if (added < 0) zip_source_free(content);
    require(added >= 0);
    const auto index = static_cast<zip_uint64_t>(added);
    require(zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, quick_level) == 0 &&
            zip_file_set_dostime(archive.get(), index, 0, first_day_of_1980, 0) == 0);
  }
  zip_t* const open = archive.release();  // Closing frees it, unless that fails.
  if (zip_close(open) != 0) archive.reset(open);
  require(archive == nullptr && zip_source_open(memory.get()) == 0);
  std::array<char, 1 << 16> block{};
  for (zip_int64_t count = 0; (count = zip_source_read(memory.get(), block.data(), block.size())) != 0;) {
    require(count > 0);
    out.write({block.data(), static_cast<std::size_t>(count)});
  }
}

}  // namespace axial::io
