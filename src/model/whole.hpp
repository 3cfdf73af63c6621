// Questions about problems in whole numbers.
#pragma once

#include <optional>

#include "axial/certificate.hpp"

namespace axial {

mpz_class floor_of(const Rational& value);
mpz_class ceiling_of(const Rational& value);
bool is_whole(const Plan& plan);
/// Whether each entry is a whole number or forbids.
bool is_whole(const CostTable& table);
bool has_whole_costs(const Problem& problem);

/// The problem in fractions whose limits are rounded inward, which keeps all whole plans. Empty if the total or a
/// range holds no whole number.
std::optional<Problem> relaxation_of(const Problem& problem);

}  // namespace axial
