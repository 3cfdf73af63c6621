// Python's numbers, exactly, in both directions.
#pragma once

#include <functional>

#include "binding/module.hpp"

namespace axial::python {

/// Before any of the others.
void import_number_types();

nb::object fraction(const Rational& value);
/// None for no limit.
nb::object fraction(const Limit& value);
/// Of entry(0), entry(1) and so on.
nb::list fractions(std::size_t count, const std::function<nb::object(std::size_t)>& entry);
template <class Value>
nb::list fractions(const std::vector<Value>& values) {
  return fractions(values.size(), [&](std::size_t k) { return fraction(values[k]); });
}

/// From ints, floats, strings, Decimals, and all that has `as_integer_ratio`. None and +infinity forbid.
CostTable table_of_numbers(const nb::list& numbers);
/// Empty for no table. Throws InputError for an entry that is missing or infinite.
std::vector<Rational> finite_values(const std::optional<CostTable>& table, const std::string& name);

}  // namespace axial::python
