#include "starts/interior/matrix_kernels.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "starts/interior/matrix_kernels.cpp"
#include <hwy/foreach_target.h>  // compiles this file once for each instruction set
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::guided::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Quad = hn::CappedTag<double, 4>;
/// The products are summed in stretches of this depth, so that a strip of the right matrix stays in the nearest cache.
constexpr std::size_t product_depth = 128;

/// Does the work for the first four rows and two vectors of columns, whose eight sums stay in registers.
HWY_INLINE void add_tile(const Products tile) {
  using Vector = hn::Vec<Quad>;
  const Quad d;
  const std::size_t lanes = hn::Lanes(d);
  // Some processors' vectors have no fixed size, and cannot stand in an array.
  Vector low0 = hn::Zero(d);
  Vector low1 = low0;
  Vector low2 = low0;
  Vector low3 = low0;
  Vector high0 = low0;
  Vector high1 = low0;
  Vector high2 = low0;
  Vector high3 = low0;
  for (std::size_t start = 0; start < tile.depth * tile.stride; start += tile.stride) {
    const Vector right_low = hn::LoadU(d, tile.right + start);
    const Vector right_high = hn::LoadU(d, tile.right + start + lanes);
    const auto add_row = [&](std::size_t row, Vector& low, Vector& high) HWY_ATTR {
      const Vector left = hn::Set(d, tile.left[start + row]);
      low = hn::MulAdd(left, right_low, low);
      high = hn::MulAdd(left, right_high, high);
    };
    add_row(0, low0, high0);
    add_row(1, low1, high1);
    add_row(2, low2, high2);
    add_row(3, low3, high3);
  }
  const auto store_row = [&](std::size_t row, Vector low, Vector high) HWY_ATTR {
    double* target = tile.target + row * tile.target_stride;
    const Vector factor = hn::Set(d, tile.factor);
    hn::StoreU(hn::MulAdd(low, factor, hn::LoadU(d, target)), d, target);
    hn::StoreU(hn::MulAdd(high, factor, hn::LoadU(d, target + lanes)), d, target + lanes);
  };
  store_row(0, low0, high0);
  store_row(1, low1, high1);
  store_row(2, low2, high2);
  store_row(3, low3, high3);
}

void add_products_of(const Products& all) {
  Products tile = all;
  for (std::size_t k = 0; k < all.depth; k += product_depth) {
    tile.depth = std::min(product_depth, all.depth - k);
    for (std::size_t column = 0; column < all.columns; column += 2 * hn::Lanes(Quad())) {
      tile.right = all.right + k * all.stride + column;
      for (std::size_t row = 0; row < all.rows; row += 4) {
        tile.left = all.left + k * all.stride + row;
        tile.target = all.target + row * all.target_stride + column;
        add_tile(tile);
      }
    }
  }
}

}  // namespace axial::guided::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::guided::kernels {

HWY_EXPORT(add_products_of);

void add_products(const Products& products) { HWY_DYNAMIC_DISPATCH(add_products_of)(products); }

}  // namespace axial::guided::kernels
#endif
