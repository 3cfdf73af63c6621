// Predicates for the algorithms of std::ranges. A pointer to a member of the standard library, such as
// &std::optional<T>::has_value, is not portable: libc++ declares that member in a private base class.
#pragma once

namespace axial {

inline constexpr auto holds_value = [](const auto& optional) { return optional.has_value(); };
inline constexpr auto has_no_items = [](const auto& container) { return container.empty(); };

}  // namespace axial
