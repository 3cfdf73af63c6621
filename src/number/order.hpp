// Comparisons in Z and Z[ε]. Each works out coefficients from the lowest order up, and only until one decides, so
// it is exact in Q(ε) and yet seldom costs more than a comparison of integers.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "number/integer.hpp"

namespace axial {

inline const fmpz* coefficient_at(std::span<const fmpz> coefficients, std::size_t order) {
  static constexpr fmpz zero = 0;
  return order < coefficients.size() ? &coefficients[order] : &zero;
}

template <class Ring>
Integer coefficient(const Ring& value, std::size_t order) {
  return Integer(coefficient_at(value.coefficients(), order));
}

/// The order of the lowest term of a value that is not 0.
template <class Ring>
std::size_t lowest_order(const Ring& value) {
  const auto terms = value.coefficients();
  return static_cast<std::size_t>(std::ranges::find_if(terms, [](fmpz term) { return term != 0; }) - terms.begin());
}

/// Adds (or subtracts, by `step`) one coefficient of left * right.
inline void accumulate_coefficient(Integer& sum, std::span<const fmpz> left, std::span<const fmpz> right,
                                   std::size_t order, void (*step)(fmpz*, const fmpz*, const fmpz*)) {
  for (std::size_t k = order < right.size() ? 0 : order + 1 - right.size(); k <= order && k < left.size(); ++k) {
    step(sum.raw(), &left[k], &right[order - k]);
  }
}

/// The sign of (a - b) - (c - d).
template <class Ring>
int compare_differences(const Ring& a, const Ring& b, const Ring& c, const Ring& d, Integer& scratch) {
  const std::size_t length =
      std::max({a.coefficients().size(), b.coefficients().size(), c.coefficients().size(), d.coefficients().size()});
  for (std::size_t order = 0; order < length; ++order) {
    const auto at = [&](const Ring& value) { return coefficient_at(value.coefficients(), order); };
    fmpz_sub(scratch.raw(), at(a), at(b));
    if (*at(d) != 0) fmpz_add(scratch.raw(), scratch.raw(), at(d));
    if (const int sign = fmpz_cmp(scratch.raw(), at(c))) return sign;
  }
  return 0;
}

/// The sign of a - b.
template <class Ring>
int compare(const Ring& a, const Ring& b) {
  for (std::size_t order = 0; order < std::max(a.coefficients().size(), b.coefficients().size()); ++order) {
    if (const int sign = fmpz_cmp(coefficient_at(a.coefficients(), order), coefficient_at(b.coefficients(), order))) {
      return sign;
    }
  }
  return 0;
}

/// The sign of a * b - c * d.
template <class Left, class Right>
int compare_products(const Left& a, const Right& b, const Left& c, const Right& d) {
  const std::size_t length =
      std::max(a.coefficients().size() + b.coefficients().size(), c.coefficients().size() + d.coefficients().size());
  Integer sum;
  for (std::size_t order = 0; order < length && sum.is_zero(); ++order) {
    accumulate_coefficient(sum, a.coefficients(), b.coefficients(), order, fmpz_addmul);
    accumulate_coefficient(sum, c.coefficients(), d.coefficients(), order, fmpz_submul);
  }
  return sum.sign();
}

/// Finds the least r that minimises costs[r] * scale - prices[r], for many rows of costs.
template <class Ring>
class LeastNetCost {
 public:
  LeastNetCost(const Ring& scale, std::span<const Ring> prices) : scale_(scale), prices_(prices) {
    first_order_ = lowest_order(scale);
    for (const Ring& price : prices) {
      if (!price.is_zero()) first_order_ = std::min(first_order_, lowest_order(price));
      price_length_ = std::max(price_length_, price.coefficients().size());
    }
  }

  std::size_t operator()(std::span<const Ring> costs) {
    std::size_t length = price_length_;
    for (const Ring& cost : costs) {
      length = std::max(length, cost.coefficients().size() + scale_.coefficients().size() - 1);
    }
    tied_.resize(costs.size());
    std::iota(tied_.begin(), tied_.end(), 0);
    for (std::size_t order = first_order_; order < length && tied_.size() > 1; ++order) {
      std::size_t kept = 0;
      for (const std::size_t r : tied_) {
        fmpz_neg(value_.raw(), coefficient_at(prices_[r].coefficients(), order));
        accumulate_coefficient(value_, costs[r].coefficients(), scale_.coefficients(), order, fmpz_addmul);
        const int comparison = kept == 0 ? -1 : fmpz_cmp(value_.raw(), least_.raw());
        if (comparison < 0) {
          std::swap(value_, least_);
          kept = 0;
        }
        if (comparison <= 0) tied_[kept++] = r;
      }
      tied_.resize(kept);
    }
    return tied_.front();
  }

 private:
  const Ring& scale_;
  std::span<const Ring> prices_;
  std::size_t first_order_ = 0;
  std::size_t price_length_ = 0;
  std::vector<std::size_t> tied_;
  Integer value_;
  Integer least_;
};

}  // namespace axial
