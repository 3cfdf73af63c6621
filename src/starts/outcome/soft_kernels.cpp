#include "starts/outcome/soft_kernels.hpp"

#include <cstdint>
#include <limits>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "starts/outcome/soft_kernels.cpp"
#include <hwy/foreach_target.h>  // compiles this file once for each instruction set
// After that:
#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::guided::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using SoftTag = hn::CappedTag<double, soft_padding / 2>;

/// 2^x, for x cut to the range from -300 to 1. The nearest whole number goes straight into the bits of the exponent,
/// and the series of the exponential function does the rest.
HWY_INLINE hn::Vec<SoftTag> power_of_2(hn::Vec<SoftTag> x) {
  const SoftTag d;
  const hn::RebindToUnsigned<SoftTag> bits;
  x = hn::Min(hn::Max(x, hn::Set(d, -300)), hn::Set(d, 1));
  const auto rounder = hn::Set(d, 0x1.8p52 + 1023);
  const auto biased = hn::Add(x, rounder);
  const auto rest = hn::Mul(hn::Sub(x, hn::Sub(biased, rounder)), hn::Set(d, std::numbers::ln2));
  auto series = hn::Set(d, 1.0 / 5040);
  for (const double coefficient : {1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1.0, 1.0}) {
    series = hn::MulAdd(series, rest, hn::Set(d, coefficient));
  }
  return hn::Mul(series, hn::BitCast(d, hn::ShiftLeft<52>(hn::BitCast(bits, biased))));
}

void sum_weights_of(const SoftSteps& steps, double* HWY_RESTRICT before) {
  const SoftTag d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t k = 0; k < steps.count; k += 2 * lanes) {
    const auto log_of = [&](std::size_t j, std::size_t at) HWY_ATTR {
      return hn::Add(hn::Set(d, steps.logs[j]), hn::LoadU(d, steps.after + at + steps.shifts[j]));
    };
    auto first_top = hn::Set(d, std::numeric_limits<double>::lowest());
    auto second_top = first_top;
    for (std::size_t j = 0; j < steps.shifts.size(); ++j) {
      first_top = hn::Max(first_top, log_of(j, k));
      second_top = hn::Max(second_top, log_of(j, k + lanes));
    }
    auto first_sum = hn::Zero(d);
    auto second_sum = first_sum;
    for (std::size_t j = 0; j < steps.shifts.size(); ++j) {
      first_sum = hn::Add(first_sum, power_of_2(hn::Sub(log_of(j, k), first_top)));
      second_sum = hn::Add(second_sum, power_of_2(hn::Sub(log_of(j, k + lanes), second_top)));
    }
    hn::StoreU(hn::Add(first_top, hn::Log2(d, first_sum)), d, before + k);
    hn::StoreU(hn::Add(second_top, hn::Log2(d, second_sum)), d, before + k + lanes);
  }
}

void carry_masses_of(const SoftSteps& steps, const double* before, const double* masses, double* carried,
                     double* HWY_RESTRICT arrived) {
  const SoftTag d;
  for (std::size_t j = 0; j < steps.shifts.size(); ++j) {
    const double* const after = steps.after + steps.shifts[j];
    double* const targets = arrived + steps.shifts[j];
    const auto log = hn::Set(d, steps.logs[j]);
    auto sum = hn::Zero(d);
    for (std::size_t k = 0; k < steps.count; k += hn::Lanes(d)) {
      const auto share = power_of_2(hn::Sub(hn::Add(log, hn::LoadU(d, after + k)), hn::LoadU(d, before + k)));
      const auto part = hn::Mul(share, hn::LoadU(d, masses + k));
      sum = hn::Add(sum, part);
      hn::StoreU(hn::Add(part, hn::LoadU(d, targets + k)), d, targets + k);
    }
    carried[j] = hn::GetLane(hn::SumOfLanes(d, sum));
  }
}

}  // namespace axial::guided::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::guided::kernels {

HWY_EXPORT(sum_weights_of);
HWY_EXPORT(carry_masses_of);

void sum_weights(const SoftSteps& steps, double* before) { HWY_DYNAMIC_DISPATCH(sum_weights_of)(steps, before); }

void carry_masses(const SoftSteps& steps, const double* before, const double* masses, double* carried,
                  double* arrived) {
  HWY_DYNAMIC_DISPATCH(carry_masses_of)(steps, before, masses, carried, arrived);
}

}  // namespace axial::guided::kernels
#endif
