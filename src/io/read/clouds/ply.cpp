// A PLY file starts with a header in text, which lists *elements* such as "vertex" and "face", each with a count and
// with typed *properties*. The items of each element follow in that order: in text one in each line, and in binary end
// to end. A property that is a list starts with its length.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "axial/error.hpp"
#include "io/read/clouds/meshes.hpp"
#include "io/text/number_text.hpp"

namespace axial::io {
namespace {

struct PlyType {
  enum class Kind { signed_integer, unsigned_integer, floating };
  std::string_view name;
  std::string_view newer_name;
  std::size_t bytes;
  Kind kind;
};

constexpr std::array ply_types{PlyType{"char", "int8", 1, PlyType::Kind::signed_integer},
                               PlyType{"uchar", "uint8", 1, PlyType::Kind::unsigned_integer},
                               PlyType{"short", "int16", 2, PlyType::Kind::signed_integer},
                               PlyType{"ushort", "uint16", 2, PlyType::Kind::unsigned_integer},
                               PlyType{"int", "int32", 4, PlyType::Kind::signed_integer},
                               PlyType{"uint", "uint32", 4, PlyType::Kind::unsigned_integer},
                               PlyType{"float", "float32", 4, PlyType::Kind::floating},
                               PlyType{"double", "float64", 8, PlyType::Kind::floating}};

struct PlyProperty {
  std::string name;
  PlyType type;
  std::optional<PlyType> length_type = {};     // only for a list
  std::optional<std::size_t> coordinate = {};  // 0, 1 and 2 for a vertex's x, y and z
};

struct PlyElement {
  std::string name;
  std::size_t count;
  std::vector<PlyProperty> properties = {};
};

class PlyReader {
 public:
  explicit PlyReader(const Source& source) : source_(source), rest_(source.bytes) {}

  Tensor vertices() {
    read_header();
    find_coordinates();
    // The faces are read too, as only they show whether the header has counted the vertices rightly.
    for (const PlyElement& element : elements_) {
      for (std::size_t item = 0; item < element.count && !element.properties.empty(); ++item) {
        is_text_ ? read_text_item(element, item) : read_binary_item(element, item);
      }
    }
    if (!trimmed(rest_).empty()) source_.fail("the file has more data than its header lists");
    const std::size_t count = (is_text_ ? decimals_.size() : doubles_.size()) / dimension_;
    return {{count, dimension_}, is_text_ ? std::move(decimals_).finish() : CostTable(std::move(doubles_))};
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { source_.fail_in_line(line_, cause); }
  [[noreturn]] void fail_at_end(const PlyElement& element, std::size_t item) const {
    source_.fail(
        fmt::format("the file ends after {} of the {} items of {}", item, element.count, excerpt(element.name)));
  }

  /// Splits the next line that is not blank into `words_`. Returns false at the end of the file.
  bool next_line() {
    for (words_.clear(); words_.empty() && !rest_.empty(); ++line_) {
      const std::size_t end = std::min(rest_.find_first_of("\r\n"), rest_.size());
      std::string_view line = trimmed(rest_.substr(0, end));
      rest_.remove_prefix(std::min(end + (rest_.substr(end).starts_with("\r\n") ? 2 : 1), rest_.size()));
      while (!line.empty()) {
        words_.push_back(line.substr(0, line.find_first_of(" \t")));
        line = trimmed(line.substr(words_.back().size()));
      }
    }
    return !words_.empty();
  }

  [[nodiscard]] PlyType type_named(std::string_view name) const {
    for (const PlyType& type : ply_types) {
      if (folded(name) == type.name || folded(name) == type.newer_name) return type;
    }
    fail(excerpt(name) + " is no type of PLY");
  }

  [[nodiscard]] std::size_t count_in(std::string_view word) const {
    const std::optional<std::size_t> count = whole_number(word);
    if (!count) fail(excerpt(word) + " is no count");
    return *count;
  }

  void read_header() {
    next_line();  // "ply"
    std::string format;
    for (;;) {
      if (!next_line()) source_.fail(R"(the header has no line "end_header")");
      const std::string keyword = folded(words_[0]);
      if (keyword == "end_header") break;
      if (keyword == "format" && words_.size() == 3) {
        format = folded(words_[1]);
      } else if (keyword == "element" && words_.size() == 3) {
        elements_.push_back({folded(words_[1]), count_in(words_[2])});
      } else if (keyword == "property" && !elements_.empty() && words_.size() == 3) {
        elements_.back().properties.push_back({folded(words_[2]), type_named(words_[1])});
      } else if (keyword == "property" && !elements_.empty() && words_.size() == 5 && folded(words_[1]) == "list") {
        elements_.back().properties.push_back({folded(words_[4]), type_named(words_[3]), type_named(words_[2])});
      } else if (keyword != "comment" && keyword != "obj_info") {
        fail("this is no line of a PLY header");
      }
    }
    is_text_ = format == "ascii";
    is_big_endian_ = format == "binary_big_endian";
    if (!is_text_ && !is_big_endian_ && format != "binary_little_endian") {
      source_.fail("the header must state the format ascii, binary_little_endian or binary_big_endian");
    }
  }

  void find_coordinates() {
    const auto vertex = std::ranges::find(elements_, "vertex", &PlyElement::name);
    if (std::ranges::count(elements_, "vertex", &PlyElement::name) != 1 || vertex->count == 0) {
      source_.fail(R"(the header must have one element "vertex", with at least one item)");
    }
    if (vertex->count > limits::indices) {
      source_.fail(fmt::format("{} vertices are past the limit of {} points", vertex->count, limits::indices));
    }
    for (const std::string_view name : {"x", "y", "z"}) {
      const auto count = std::ranges::count(vertex->properties, name, &PlyProperty::name);
      if (count == 0 && name == "z") break;
      const auto property = std::ranges::find(vertex->properties, name, &PlyProperty::name);
      if (count != 1 || property->length_type) source_.fail(fmt::format(R"(a vertex must have one number "{}")", name));
      property->coordinate = dimension_++;
    }
  }

  void read_text_item(const PlyElement& element, std::size_t item) {
    if (!next_line()) fail_at_end(element, item);
    std::array<std::string_view, 3> coordinates;
    std::size_t used = 0;
    for (const PlyProperty& property : element.properties) {
      if (used < words_.size() && property.coordinate) coordinates[*property.coordinate] = words_[used];
      if (used < words_.size() && property.length_type) used += std::min(count_in(words_[used]), limits::text_bytes);
      ++used;
    }
    if (used != words_.size()) {
      fail(fmt::format("there are {} numbers, but this item of {} needs {}", words_.size(), excerpt(element.name),
                       used));
    }
    for (std::size_t j = 0; j < dimension_ && element.name == "vertex"; ++j) {
      try {
        decimals_.add(parser_.rational(coordinates[j]));
      } catch (const InputError& error) {
        fail(error.what());
      }
    }
  }

  void read_binary_item(const PlyElement& element, std::size_t item) {
    const auto take = [&](double bytes) {
      if (!(bytes >= 0 && bytes <= static_cast<double>(rest_.size()))) fail_at_end(element, item);
      const std::string_view taken = rest_.substr(0, static_cast<std::size_t>(bytes));
      rest_.remove_prefix(taken.size());
      return taken;
    };
    const auto take_number = [&](const PlyType& type) {
      return number_in(take(static_cast<double>(type.bytes)), type);
    };
    if (element.name == "vertex") doubles_.resize(doubles_.size() + dimension_);
    for (const PlyProperty& property : element.properties) {
      if (property.coordinate) {
        const double value = take_number(property.type);
        if (!std::isfinite(value)) source_.fail(fmt::format("vertex {}: its {} is not finite", item, property.name));
        doubles_[item * dimension_ + *property.coordinate] = value;
      } else {
        take((property.length_type ? take_number(*property.length_type) : 1) *
             static_cast<double>(property.type.bytes));
      }
    }
  }

  /// A double holds every number of each type exactly.
  [[nodiscard]] double number_in(std::string_view bytes, const PlyType& type) const {
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < bytes.size(); ++k) {
      bits = bits << 8 | static_cast<std::uint8_t>(bytes[is_big_endian_ ? k : bytes.size() - 1 - k]);
    }
    if (type.kind == PlyType::Kind::floating) {
      return type.bytes == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
    }
    const double range = std::ldexp(1, 8 * static_cast<int>(type.bytes));
    const auto value = static_cast<double>(bits);
    return type.kind == PlyType::Kind::signed_integer && value >= range / 2 ? value - range : value;
  }

  const Source& source_;
  std::string_view rest_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
  bool is_text_ = false;
  bool is_big_endian_ = false;
  std::vector<PlyElement> elements_;
  std::size_t dimension_ = 0;
  NumberParser parser_;
  CostTableBuilder decimals_;    // the coordinates of a file in text
  std::vector<double> doubles_;  // and those of a binary one
};

}  // namespace

bool is_ply(const Source& source) {
  const std::string_view start = trimmed(source.bytes.substr(0, 100));
  return folded(start.substr(0, start.find_first_of("\r\n"))) == "ply";
}

Tensor read_ply(const Source& source) { return PlyReader(source).vertices(); }

}  // namespace axial::io
