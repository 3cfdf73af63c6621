#pragma once

#include "integer/context.hpp"
#include "integer/part.hpp"

namespace axial::integer {

/// The exact optimum of a part in fractions.
struct Relaxation {
  bool has_plan = false;
  std::vector<Rational> potentials;  // by place; without a plan, they prove that there is none
  std::vector<Rational> amounts;     // by entry
};

Relaxation relax(const Part& part, Context& context);

}  // namespace axial::integer
