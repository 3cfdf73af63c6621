#include "io/read/archive/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>

namespace axial::io {

bool is_archive(const Source& source) {
  return source.bytes.starts_with("PK\x03\x04") || source.bytes.starts_with("PK\x05\x06");
}

Archive::Archive(const Source& source) : source_(source) {
  zip_error_t error;
  zip_error_init(&error);
  const std::shared_ptr<zip_error_t> finisher(&error, zip_error_fini);
  zip_source_t* bytes = zip_source_buffer_create(source.bytes.data(), source.bytes.size(), 0, &error);
  zip_t* opened = bytes == nullptr ? nullptr : zip_open_from_source(bytes, ZIP_RDONLY, &error);
  if (opened == nullptr) {
    zip_source_free(bytes);  // an open archive would own it
    source.fail(fmt::format("the archive is damaged or cut short: {}", zip_error_strerror(&error)));
  }
  zip_.reset(opened, zip_discard);
}

std::vector<std::string> Archive::names() const {
  std::vector<std::string> names;
  for (zip_int64_t k = 0; k < zip_get_num_entries(zip_.get(), 0); ++k) {
    if (const char* name = zip_get_name(zip_.get(), static_cast<zip_uint64_t>(k), 0)) names.emplace_back(name);
  }
  return names;
}

bool Archive::has(const std::string& name) const {
  return zip_name_locate(zip_.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string Archive::unpack(const std::string& name, std::uint64_t most_bytes) {
  const auto fail = [&](const std::string& cause) { source_.fail(excerpt(name) + ": " + cause); };
  // NumPy's arrays "a" and "A" differ.
  const zip_flags_t flags = zip_name_locate(zip_.get(), name.c_str(), 0) >= 0 ? 0 : ZIP_FL_NOCASE;
  zip_stat_t status;
  if (zip_stat(zip_.get(), name.c_str(), flags, &status) != 0) fail("the archive lacks it");
  if (status.size > most_bytes - unpacked_) {
    fail(fmt::format("it unpacks to {} bytes, past the limit of {} in all", status.size, most_bytes));
  }
  unpacked_ += status.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(zip_.get(), name.c_str(), flags), zip_fclose);
  if (!file) fail(zip_strerror(zip_.get()));

  // Reading on to the end makes libzip test the checksum. The stated size may be false.
  std::string bytes;
  bytes.reserve(status.size);
  std::array<char, 1 << 16> chunk{};
  while (const zip_int64_t count = zip_fread(file.get(), chunk.data(), chunk.size())) {
    if (count < 0) fail(std::string("it is damaged: ") + zip_file_strerror(file.get()));
    if (bytes.size() + static_cast<std::size_t>(count) > status.size) fail("it is longer than the archive says");
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

}  // namespace axial::io
