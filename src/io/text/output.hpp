#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <iterator>
#include <string>

namespace axial::io {

/// A file that appears whole, at `commit`, or not at all. Any failure to write throws Error.
/// "-" is standard output. An open descriptor, a pipe or a device is written in place.
class Output {
 public:
  explicit Output(const std::filesystem::path& file);
  /// Collects into `text`.
  Output() = default;
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(buffer_), format, std::forward<Arguments>(arguments)...);
    if (buffer_.size() > (1 << 16)) flush();
  }

  void flush();
  void commit();
  /// Such output may reach a terminal.
  [[nodiscard]] bool is_in_place() const { return descriptor_ >= 0 && target_.empty(); }
  [[nodiscard]] const std::string& text() const { return buffer_; }

 private:
  [[noreturn]] void fail() const;

  std::string name_;
  std::filesystem::path target_;     // empty where we write directly
  std::filesystem::path temporary_;  // the name that the file has just before it replaces the target
  bool has_name_ = false;
  int descriptor_ = -1;
  std::string buffer_;
};

}  // namespace axial::io
