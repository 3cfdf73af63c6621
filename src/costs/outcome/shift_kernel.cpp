#include "costs/outcome/shift_kernel.hpp"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "costs/outcome/shift_kernel.cpp"
#include <hwy/foreach_target.h>  // compiles this file once for each instruction set
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::guided::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Four vectors of results stay in registers while all shifts pass by.
void least_shifted_of(const double* table, std::span<const std::size_t> shifts, const double* addends,
                      std::size_t count, double* HWY_RESTRICT results) {
  const hn::CappedTag<double, shift_padding / 4> d;
  const std::size_t lanes = hn::Lanes(d);
  for (std::size_t k = 0; k < count; k += 4 * lanes) {
    auto first = hn::Set(d, std::numeric_limits<double>::infinity());
    auto second = first;
    auto third = first;
    auto fourth = first;
    for (std::size_t j = 0; j < shifts.size(); ++j) {
      const double* const entries = table + k + shifts[j];
      const auto addend = hn::Set(d, addends[j]);
      first = hn::Min(first, hn::Add(addend, hn::LoadU(d, entries)));
      second = hn::Min(second, hn::Add(addend, hn::LoadU(d, entries + lanes)));
      third = hn::Min(third, hn::Add(addend, hn::LoadU(d, entries + 2 * lanes)));
      fourth = hn::Min(fourth, hn::Add(addend, hn::LoadU(d, entries + 3 * lanes)));
    }
    hn::StoreU(first, d, results + k);
    hn::StoreU(second, d, results + k + lanes);
    hn::StoreU(third, d, results + k + 2 * lanes);
    hn::StoreU(fourth, d, results + k + 3 * lanes);
  }
}

}  // namespace axial::guided::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::guided::kernels {

HWY_EXPORT(least_shifted_of);

void least_shifted(const double* table, std::span<const std::size_t> shifts, const double* addends, std::size_t count,
                   double* results) {
  HWY_DYNAMIC_DISPATCH(least_shifted_of)(table, shifts, addends, count, results);
}

}  // namespace axial::guided::kernels
#endif
