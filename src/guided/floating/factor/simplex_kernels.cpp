#include "guided/floating/factor/simplex_kernels.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "guided/floating/factor/simplex_kernels.cpp"
#include <hwy/foreach_target.h>  // compiles this file once for each instruction set
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::guided::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::CappedTag<double, padding>;
constexpr double infinity = std::numeric_limits<double>::infinity();

double subtract_scaled_row(double* target, const double* source, double factor, std::size_t count) {
  const Doubles d;
  const auto scale = hn::Set(d, factor);
  auto even = hn::Zero(d);  // two sums, so that one addition need not wait for the last
  auto odd = hn::Zero(d);
  for (std::size_t j = 0; j < count; j += hn::Lanes(d)) {
    const auto value = hn::NegMulAdd(scale, hn::LoadU(d, source + j), hn::LoadU(d, target + j));
    hn::StoreU(value, d, target + j);
    const auto sum = hn::MulAdd(value, value, even);
    even = odd;
    odd = sum;
  }
  return hn::GetLane(hn::SumOfLanes(d, hn::Add(even, odd)));
}

double dot_of(const double* left, const double* right, std::size_t count) {
  const Doubles d;
  auto sum = hn::Zero(d);
  for (std::size_t j = 0; j < count; j += hn::Lanes(d)) {
    sum = hn::MulAdd(hn::LoadU(d, left + j), hn::LoadU(d, right + j), sum);
  }
  return hn::GetLane(hn::SumOfLanes(d, sum));
}

std::size_t harris_test(const double* slack, const double* rate, std::size_t count, double tolerance,
                        double least_rate) {
  const Doubles d;
  const auto zero = hn::Zero(d);
  const auto floor = hn::Set(d, least_rate);
  auto bounds = hn::Set(d, infinity);
  for (std::size_t j = 0; j < count; j += hn::Lanes(d)) {
    const auto rates = hn::LoadU(d, rate + j);
    const auto room = hn::Add(hn::Max(hn::LoadU(d, slack + j), zero), hn::Set(d, tolerance));
    const auto tighter = hn::And(hn::Gt(rates, floor), hn::Lt(room, hn::Mul(bounds, rates)));
    if (!hn::AllFalse(d, tighter)) bounds = hn::MinOfLanes(d, hn::IfThenElse(tighter, hn::Div(room, rates), bounds));
  }
  const double bound = hn::GetLane(bounds);
  std::size_t best = count;
  for (std::size_t j = 0; j < count; j += hn::Lanes(d)) {
    const auto rates = hn::LoadU(d, rate + j);
    if (hn::AllFalse(d, hn::And(hn::Gt(rates, floor), hn::Le(hn::LoadU(d, slack + j), hn::Mul(bounds, rates))))) {
      continue;
    }
    for (std::size_t k = j; k < j + hn::Lanes(d); ++k) {
      if (rate[k] > (best == count ? least_rate : rate[best]) && slack[k] <= bound * rate[k]) best = k;
    }
  }
  return best;
}

}  // namespace axial::guided::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::guided::kernels {

HWY_EXPORT(subtract_scaled_row);
HWY_EXPORT(dot_of);
HWY_EXPORT(harris_test);

double subtract_scaled(double* target, const double* source, double factor, std::size_t padded_count) {
  return HWY_DYNAMIC_DISPATCH(subtract_scaled_row)(target, source, factor, padded_count);
}

double dot(const double* left, const double* right, std::size_t padded_count) {
  return HWY_DYNAMIC_DISPATCH(dot_of)(left, right, padded_count);
}

std::size_t ratio_test(const double* slack, const double* rate, std::size_t padded_count, double tolerance,
                       double least_rate) {
  return HWY_DYNAMIC_DISPATCH(harris_test)(slack, rate, padded_count, tolerance, least_rate);
}

}  // namespace axial::guided::kernels
#endif
