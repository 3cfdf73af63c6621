#include "io/text/source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "axial/error.hpp"
#include "model/limits.hpp"

namespace axial::io {
namespace {

/// One call maps a small file's pages faster than a fault for each would. A large one must not hold up Ctrl-C.
int populate([[maybe_unused]] std::size_t size) {
#ifdef MAP_POPULATE
  if (size < (std::size_t{1} << 26)) return MAP_POPULATE;
#endif
  return 0;
}

Source read_to_end(const Source& named, int descriptor) {
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (const ssize_t count = read(descriptor, chunk.data(), chunk.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) named.fail(std::strerror(errno));
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
    if (bytes.size() > limits::text_bytes) {
      named.fail(fmt::format("it is past the limit of {} bytes for a stream", limits::text_bytes));
    }
  }
  return Source::of(named.name, std::move(bytes));
}

}  // namespace

Source Source::of(std::string name, std::string bytes) {
  const auto owner = std::make_shared<const std::string>(std::move(bytes));
  return {std::move(name), *owner, owner};
}

void Source::fail(const std::string& cause) const { throw InputError(name + ": " + cause); }

void Source::fail_in_line(std::size_t line, const std::string& cause) const {
  fail(fmt::format("line {}: {}", line, cause));
}

void Source::fail_at(std::size_t offset, const std::string& cause) const {
  const std::string_view before = bytes.substr(0, offset);
  const char newline = bytes.find('\n') == std::string_view::npos ? '\r' : '\n';
  fail(fmt::format("line {}, column {}: {}", std::ranges::count(before, newline) + 1,
                   before.size() - before.rfind(newline), cause));
}

Source open_source(const std::filesystem::path& file) {
  if (file == "-") return read_to_end({"standard input"}, STDIN_FILENO);
  Source source{file.string()};
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) source.fail(std::strerror(errno));
  const std::shared_ptr<void> closer(nullptr, [descriptor](void*) { close(descriptor); });
  struct stat status {};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) {
    return read_to_end(source, descriptor);
  }

  const auto size = static_cast<std::size_t>(status.st_size);
  void* const memory = mmap(nullptr, size, PROT_READ, MAP_PRIVATE | populate(size), descriptor, 0);
  if (memory == MAP_FAILED && errno == ENODEV) return read_to_end(source, descriptor);
  if (memory == MAP_FAILED) source.fail(fmt::format("cannot map its {} bytes: {}", size, std::strerror(errno)));
  source.bytes = {static_cast<const char*>(memory), size};
  source.owner = std::shared_ptr<void>(memory, [size](void* start) { munmap(start, size); });
  return source;
}

void notify(const ReadOptions& options, const Source& source, const std::string& notice) {
  if (options.on_notice) options.on_notice(source.name + ": " + notice);
}

std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  for (std::size_t before = 0;
       before != text.size() && !text.empty() && !(is_plain(text.front()) && is_plain(text.back()));) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00a0", "\u202f", "\u200b", "\ufeff"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string folded(std::string_view text) {
  std::string result(trimmed(text));
  for (char& letter : result) letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return result;
}

std::string excerpt(std::string_view text) {
  std::string shown(text.substr(0, valid_utf8_length(text.substr(0, 48))));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' ' || letter == 127; }, '?');
  return "\"" + shown + (shown.size() < text.size() ? "...\"" : "\"");
}

}  // namespace axial::io
