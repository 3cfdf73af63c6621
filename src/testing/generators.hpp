// What the fuzzer shares with the public generators of axial/testing.hpp.
#pragma once

#include "testing/recipe.hpp"

namespace axial::gen {

/// Makes a generator that draws with this function, and shrinks within the bounds. `size` is RapidCheck's.
rc::Gen<Recipe> recipes(const Draw& bounds, std::function<Recipe(int size, const Choose&)> draw_recipe);

/// Returns each trait that a problem can have, such as "has ranges", and whether this problem has it. The number of
/// axes is not among them.
std::vector<std::pair<std::string, bool>> all_traits_of(const Problem& problem);

}  // namespace axial::gen
