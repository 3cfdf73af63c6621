#include "io/text/similar_labels.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "io/text/source.hpp"

namespace axial::io {
namespace {

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

/// The label in Unicode's normal form C, and with `fold_case` in one letter case. Text that is not UTF-8 stays as it
/// is.
std::string canonical(std::string_view label, bool fold_case) {
  if (is_ascii(label)) return fold_case ? folded(label) : std::string(label);
  utf8proc_uint8_t* mapped = nullptr;
  const auto options =
      static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | (fold_case ? UTF8PROC_CASEFOLD : 0));
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(label.data()), std::ssize(label), &mapped, options);
  const std::unique_ptr<void, decltype(&std::free)> owner(mapped, &std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return length < 0 ? std::string(label) : std::string(mapped, mapped + length);
}

SimilarPair pair_of(std::string_view first, std::string_view second) {
  const bool look_the_same = canonical(first, false) == canonical(second, false);
  return {fmt::format("{} and {} differ only in {}", excerpt(first), excerpt(second),
                      look_the_same ? "their Unicode normal form (an accent is part of its letter in one, and a "
                                      "character of its own in the other)"
                                    : "letter case"),
          look_the_same};
}

}  // namespace

std::string hint_at_similar(std::string_view label, std::span<const std::string> others) {
  const std::string key = canonical(label, true);
  const auto found = std::ranges::find_if(
      others, [&](const std::string& other) { return other != label && canonical(other, true) == key; });
  return found == others.end() ? "" : "; " + pair_of(label, *found).description;
}

std::optional<SimilarPair> similar_pair(std::span<const std::string> labels) {
  for (const bool fold_case : {false, true}) {
    if (!fold_case && std::ranges::all_of(labels, is_ascii)) continue;
    std::unordered_map<std::string, std::string_view> seen;
    for (const std::string& label : labels) {
      const auto [earlier, is_new] = seen.try_emplace(canonical(label, fold_case), label);
      if (!is_new) return pair_of(earlier->second, label);
    }
  }
  return std::nullopt;
}

}  // namespace axial::io
