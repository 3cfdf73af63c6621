// Comparisons in Z and Z[ε]. Each works out coefficients from the lowest order up, and only until one decides, so
// it seldom costs more than a comparison of integers.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "number/series.hpp"

namespace axial {

template <class Ring>
inline constexpr bool is_series = std::is_same_v<Ring, Series>;

template <class Ring>
Integer coefficient(const Ring& value, std::size_t order) {
  if (order >= terms_of(value).known) throw TooFewTerms();
  return Integer(terms_of(value).at(order));
}

/// The order of the lowest term of a value that is not 0. For a series with no known term, it is a lower bound.
template <class Ring>
std::size_t lowest_order(const Ring& value) {
  const Terms terms = terms_of(value);
  const auto found = std::ranges::find_if(terms.values, [](fmpz term) { return term != 0; });
  return terms.first + static_cast<std::size_t>(found - terms.values.begin());
}

/// The sign of (a - b) - (c - d).
template <class Ring>
int compare_differences(const Ring& a, const Ring& b, const Ring& c, const Ring& d, Integer& scratch) {
  const Terms ta = terms_of(a);
  const Terms tb = terms_of(b);
  const Terms tc = terms_of(c);
  const Terms td = terms_of(d);
  const std::size_t end =
      std::min({std::max({ta.end(), tb.end(), tc.end(), td.end()}), ta.known, tb.known, tc.known, td.known});
  for (std::size_t order = std::min({ta.first, tb.first, tc.first, td.first}); order < end; ++order) {
    fmpz_sub(scratch.raw(), ta.at(order), tb.at(order));
    if (*td.at(order) != 0) fmpz_add(scratch.raw(), scratch.raw(), td.at(order));
    if (const int sign = fmpz_cmp(scratch.raw(), tc.at(order))) return sign;
  }
  if constexpr (is_series<Ring>) require_tie((a.fingerprint() - b.fingerprint()) - (c.fingerprint() - d.fingerprint()));
  return 0;
}

/// The sign of a - b.
template <class Ring>
int compare(const Ring& a, const Ring& b) {
  const Terms left = terms_of(a);
  const Terms right = terms_of(b);
  const std::size_t end = std::min({std::max(left.end(), right.end()), left.known, right.known});
  for (std::size_t order = std::min(left.first, right.first); order < end; ++order) {
    if (const int sign = fmpz_cmp(left.at(order), right.at(order))) return sign;
  }
  if constexpr (is_series<Ring>) require_tie(a.fingerprint() - b.fingerprint());
  return 0;
}

/// The sign of a * b - c * d.
template <class Left, class Right>
int compare_products(const Left& a, const Right& b, const Left& c, const Right& d) {
  const ProductTerms plus{terms_of(a), terms_of(b)};
  const ProductTerms minus{terms_of(c), terms_of(d)};
  const std::size_t end = std::min({std::max(plus.end(), minus.end()), plus.known(), minus.known()});
  Integer sum;
  for (std::size_t order = std::min(plus.first(), minus.first()); order < end; ++order) {
    plus.accumulate(sum, order, fmpz_addmul);
    minus.accumulate(sum, order, fmpz_submul);
    if (!sum.is_zero()) return sum.sign();
  }
  if constexpr (is_series<Left>) {
    require_tie(a.fingerprint() * Series(b).fingerprint() - c.fingerprint() * Series(d).fingerprint());
  }
  return 0;
}

/// Finds the least r that minimises costs[r] * scale - prices[r], for many rows of costs.
template <class Ring>
class LeastNetCost {
 public:
  LeastNetCost(const Ring& scale, std::span<const Ring> prices) : scale_(scale), prices_(prices) {
    for (const Ring& price : prices) {
      if (!price.is_zero()) first_price_order_ = std::min(first_price_order_, lowest_order(price));
      price_end_ = std::max(price_end_, terms_of(price).end());
    }
  }

  std::size_t operator()(std::span<const Ring> costs) {
    const auto scaled = [&](std::size_t r) { return ProductTerms{terms_of(costs[r]), terms_of(scale_)}; };
    std::size_t first = first_price_order_;
    std::size_t end = price_end_;
    for (std::size_t r = 0; r < costs.size(); ++r) {
      first = std::min(first, scaled(r).left.first + scale_order_);
      end = std::max(end, scaled(r).end());
    }
    tied_.resize(costs.size());
    std::iota(tied_.begin(), tied_.end(), 0);
    for (std::size_t order = first; order < end && tied_.size() > 1; ++order) {
      const auto is_unknown = [&](std::size_t r) {
        return order >= std::min(scaled(r).known(), terms_of(prices_[r]).known);
      };
      if (is_series<Ring> && std::ranges::any_of(tied_, is_unknown)) break;
      std::size_t kept = 0;
      for (const std::size_t r : tied_) {
        fmpz_neg(value_.raw(), terms_of(prices_[r]).at(order));
        scaled(r).accumulate(value_, order, fmpz_addmul);
        const int comparison = kept == 0 ? -1 : fmpz_cmp(value_.raw(), least_.raw());
        if (comparison < 0) {
          std::swap(value_, least_);
          kept = 0;
        }
        if (comparison <= 0) tied_[kept++] = r;
      }
      tied_.resize(kept);
    }
    if constexpr (is_series<Ring>) {
      const auto net = [&](std::size_t r) {
        return costs[r].fingerprint() * scale_.fingerprint() - prices_[r].fingerprint();
      };
      for (std::size_t k = 1; k < tied_.size(); ++k) require_tie(net(tied_[k]) - net(tied_[0]));
    }
    return tied_.front();
  }

 private:
  const Ring& scale_;
  std::span<const Ring> prices_;
  std::size_t scale_order_ = lowest_order(scale_);
  std::size_t first_price_order_ = Terms::all;
  std::size_t price_end_ = 0;
  std::vector<std::size_t> tied_;
  Integer value_;
  Integer least_;
};

}  // namespace axial
