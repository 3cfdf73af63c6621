#include "io/json/json_tree.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "axial/error.hpp"

namespace axial::io {

// Entries do not store their place in the text, so this finds it by counting the commas that have a value after them.
void JsonDocument::fail(const Json& tensor, std::size_t entry, const std::string& cause) const {
  const std::string_view bytes = text_.bytes;
  std::size_t offset = tensor.offset;
  for (bool in_string = false; entry > 0; ++offset) {
    in_string ^= bytes[offset] == '"';
    if (!in_string && bytes[offset] == ',' && bytes[bytes.find_first_not_of(" \t\r\n", offset + 1)] != ']') --entry;
  }
  text_.fail_at(bytes.find_first_not_of(" \t\r\n[", offset), cause);
}

JsonDocument::Members JsonDocument::members(const Json& object, std::initializer_list<std::string_view> known) const {
  if (object.kind != Json::Kind::object) fail(object, "expected an object in braces");
  Members members;
  for (std::size_t k = 0; k < object.items.size(); k += 2) {
    const Json& key = object.items[k];
    const std::string name = folded(key.text);
    if (known.size() > 0 && std::ranges::count(known, name) == 0) {
      fail(key, fmt::format("unknown key {}; the keys here are {}", excerpt(key.text),
                            fmt::join(known.begin(), known.end(), ", ")));
    }
    if (!members.emplace(name, &object.items[k + 1]).second) {
      fail(key, "the key " + excerpt(key.text) + " appears twice");
    }
  }
  return members;
}

const Json& JsonDocument::required(const Json& object, const Members& members, const std::string& key) const {
  const auto found = members.find(key);
  if (found == members.end()) fail(object, "the key " + excerpt(key) + " is missing");
  return *found->second;
}

const std::vector<Json>& JsonDocument::array(const Json& value, const std::string& what) const {
  if (value.kind != Json::Kind::array) fail(value, what + " must be an array");
  return value.items;
}

std::string JsonDocument::text(const Json& value, const std::string& what) const {
  if (value.kind != Json::Kind::string && value.kind != Json::Kind::number) fail(value, "expected " + what);
  if (valid_utf8_length(value.text) < value.text.size()) fail(value, "this string holds half of a surrogate pair");
  return std::string(trimmed(value.text));
}

bool JsonDocument::flag(const Json& value, const std::string& key) const {
  const std::string word = folded(value.text);
  if (word != "true" && word != "false") fail(value, '"' + key + "\" must be true or false");
  return word == "true";
}

std::size_t JsonDocument::index(const Json& value) const {
  std::string digits = text(value, "an index");
  if (digits.ends_with(".0")) digits.resize(digits.size() - 2);
  const auto number = whole_number(digits);
  if (!number) fail(value, excerpt(value.text) + " is not an index");
  return *number;
}

Rational JsonDocument::number(const Json& value) {
  const std::string written = text(value, "a number");
  try {
    return numbers_.rational(
        content_ == Content::certificate || value.kind == Json::Kind::number ? written : dialect_.standard(written));
  } catch (const InputError& error) {
    fail(value, error.what());
  }
}

void JsonDocument::require_format(const Members& members, const std::string& format) const {
  if (const auto found = members.find("format"); found != members.end() && folded(found->second->text) != format) {
    fail(*found->second, "the format is " + excerpt(found->second->text) + ", not " + excerpt(format));
  }
  if (const auto found = members.find("version");
      found != members.end() && (index(*found->second) < 1 || index(*found->second) > 3)) {
    fail(*found->second, "this release reads versions 1 to 3 of the format, not " + excerpt(found->second->text));
  }
}

std::string json_string(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    if (text[0] == '"' || text[0] == '\\') result += '\\';
    const std::size_t length = control_length(text);
    if (length == 0) {
      result += text[0];
    } else {  // escaped, as the JSON may go to a terminal
      unsigned code_point = static_cast<unsigned char>(text[0]) & (length == 1 ? 0x7fU : 0x0fU);
      for (const char byte : text.substr(1, length - 1)) code_point = code_point << 6 | (byte & 0x3fU);
      result += fmt::format("\\u{:04x}", code_point);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + '"';
}

}  // namespace axial::io
