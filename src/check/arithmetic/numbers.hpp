// The checker's arithmetic: Boost's own integers, so that it shares none with the solvers.
#pragma once

// GCC 12 does not see that cpp_int uses its inline limbs only while they suffice, and warns of reads beyond them.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Warray-bounds"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif
#include <boost/multiprecision/cpp_int.hpp>
#pragma GCC diagnostic pop

#include <optional>
#include <string>
#include <vector>

#include "axial/problem.hpp"

namespace axial::checker {

/// An integer of any length. It allocates no memory up to 256 bits, which is enough for a product of two normalised
/// floats.
using Int = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<256>, boost::multiprecision::et_off>;

/// A fraction that need not be in lowest terms. Its denominator is positive.
struct Fraction {
  Int numerator = 0;
  Int denominator = 1;
};

Fraction operator+(const Fraction& left, const Fraction& right);
Fraction operator-(const Fraction& left, const Fraction& right);
inline void operator+=(Fraction& left, const Fraction& right) { left = left + right; }
bool operator<(const Fraction& left, const Fraction& right);
Int rounded_up(const Fraction& value);
Int rounded_down(const Fraction& value);
/// The greatest common divisor. `small` must not be 0.
Int common_factor(const Int& large, const Int& small);
std::string text_of(const Fraction& value);

/// These convert by copying digits, so no result depends on GMP's arithmetic.
Int int_of(const mpz_class& value);
Fraction fraction_of(const Rational& value);
/// The inverse of `int_of`: the integer in the form in which a problem stores it.
mpz_class stored(const Int& value);
Rational stored(const Fraction& value);
inline bool is_integer(const Fraction& value) { return value.numerator % value.denominator == 0; }
/// An entry of a table, read straight from its storage. Empty if it forbids its cell.
std::optional<Fraction> entry_of(const CostTable& table, std::size_t position);
std::optional<Fraction> cost_of(const Problem& problem, const Cell& cell);

/// Whether all entries of the costs, or of their terms, are whole. For points these are the weights, and the
/// coordinates or, if distances are rounded, the resolution.
bool has_whole_entries(const Problem& problem);

// The limits on an allowed cell and on an axial sum, or nothing where there is no limit. In a problem in whole numbers
// they are rounded inward.
std::optional<Fraction> capacity_of(const Problem& problem, const Cell& cell);
Fraction least_sum(const Problem& problem, std::size_t axis, std::size_t index);
std::optional<Fraction> most_sum(const Problem& problem, std::size_t axis, std::size_t index);

/// Makes `denominator` a multiple of the value's.
void make_common(Int& denominator, const Fraction& value);

/// Lists of fractions over one common denominator.
struct Scaled {
  std::vector<std::vector<Int>> numerators;
  Int denominator = 1;
};
/// These bring the lists to one denominator. They throw InputError if the result would be past the limit on memory.
Scaled scaled(const std::vector<std::vector<Fraction>>& lists);
Scaled scaled(const std::vector<std::vector<Rational>>& lists);

}  // namespace axial::checker
