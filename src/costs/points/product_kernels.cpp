#include "costs/points/product_kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "costs/points/product_kernels.cpp"
#include <hwy/foreach_target.h>  // compiles this file once for each instruction set
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axial::guided::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, panel_width / 2>;
/// The coordinates are summed in stretches of this many, so that two panels' parts stay in the nearest cache.
constexpr std::size_t stretch = 128;
/// A tile has this many own points, and two vectors of other points. Its eight sums stay in registers.
constexpr std::size_t tile_rows = 4;

struct Tile {
  const float* own;
  const float* others;
  std::size_t depth;  // the number of coordinates
  float* sums;
  std::size_t stride;  // from one row of sums to the next
  bool is_first;       // If not, the tile adds to the sums of the earlier stretches.
};

template <bool Multiplies>
HWY_INLINE void sum_tile(const Tile tile) {
  using Vector = hn::Vec<Floats>;
  const Floats d;
  const std::size_t lanes = hn::Lanes(d);
  const auto earlier = [&](std::size_t row, std::size_t half) HWY_ATTR {
    return tile.is_first ? hn::Zero(d) : hn::LoadU(d, tile.sums + row * tile.stride + half * lanes);
  };
  // Some processors' vectors have no fixed size, and cannot stand in an array.
  Vector left0 = earlier(0, 0);
  Vector right0 = earlier(0, 1);
  Vector left1 = earlier(1, 0);
  Vector right1 = earlier(1, 1);
  Vector left2 = earlier(2, 0);
  Vector right2 = earlier(2, 1);
  Vector left3 = earlier(3, 0);
  Vector right3 = earlier(3, 1);
  for (std::size_t start = 0; start < tile.depth * panel_width; start += panel_width) {
    const Vector left_others = hn::LoadU(d, tile.others + start);
    const Vector right_others = hn::LoadU(d, tile.others + start + lanes);
    const auto add_row = [&](std::size_t row, Vector& left, Vector& right) HWY_ATTR {
      const Vector own = hn::Set(d, tile.own[start + row]);
      left = Multiplies ? hn::MulAdd(own, left_others, left) : hn::Add(left, hn::AbsDiff(own, left_others));
      right = Multiplies ? hn::MulAdd(own, right_others, right) : hn::Add(right, hn::AbsDiff(own, right_others));
    };
    add_row(0, left0, right0);
    add_row(1, left1, right1);
    add_row(2, left2, right2);
    add_row(3, left3, right3);
  }
  const auto store_row = [&](std::size_t row, Vector left, Vector right) HWY_ATTR {
    hn::StoreU(left, d, tile.sums + row * tile.stride);
    hn::StoreU(right, d, tile.sums + row * tile.stride + lanes);
  };
  store_row(0, left0, right0);
  store_row(1, left1, right1);
  store_row(2, left2, right2);
  store_row(3, left3, right3);
}

void sum_panels_of(const PanelProduct& product, float* sums) {
  const std::size_t tile_columns = 2 * hn::Lanes(Floats());
  for (std::size_t j = 0; j < product.dimension; j += stretch) {
    for (std::size_t column = 0; column < product.other_points; column += tile_columns) {
      const std::size_t place = column % panel_width;
      const float* others = product.others + (column - place) * product.dimension + j * panel_width + place;
      for (std::size_t row = 0; row < panel_width; row += tile_rows) {
        float* own_sums = sums + row * product.other_points + column;
        const Tile tile{product.own + j * panel_width + row,
                        others,
                        std::min(stretch, product.dimension - j),
                        own_sums,
                        product.other_points,
                        j == 0};
        product.multiplies ? sum_tile<true>(tile) : sum_tile<false>(tile);
      }
    }
  }
}

// The signed root of the bound is below w exactly if the bound is below w |w|.
std::size_t select_partners_of(const Selection& given, std::uint32_t* places) {
  const Selection selection = given;  // The compiler need not fear that `places` overlaps this copy.
  const hn::CappedTag<double, 8> d;
  const hn::Rebind<float, decltype(d)> floats;
  std::size_t count = 0;
  for (std::size_t k = 0; k < selection.count; k += hn::Lanes(d)) {
    const auto terms = hn::Add(hn::LoadU(d, selection.terms + k), hn::Set(d, selection.own_term));
    const auto bound =
        hn::MulAdd(hn::PromoteTo(d, hn::LoadU(floats, selection.sums + k)), hn::Set(d, selection.factor), terms);
    const auto wanted = hn::Add(hn::LoadU(d, selection.potentials + k), hn::Set(d, selection.bar));
    const auto is_below = hn::Lt(bound, selection.is_root ? hn::Mul(wanted, hn::Abs(wanted)) : wanted);
    if (HWY_LIKELY(hn::AllFalse(d, is_below))) continue;
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(d, is_below, bits.data());
    for (unsigned rest = bits[0]; rest != 0; rest &= rest - 1) {
      places[count++] = static_cast<std::uint32_t>(k + static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }
  return count;
}

}  // namespace axial::guided::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axial::guided::kernels {

HWY_EXPORT(sum_panels_of);
HWY_EXPORT(select_partners_of);

void sum_panels(const PanelProduct& product, float* sums) { HWY_DYNAMIC_DISPATCH(sum_panels_of)(product, sums); }

std::size_t select_partners(const Selection& selection, std::uint32_t* places) {
  return HWY_DYNAMIC_DISPATCH(select_partners_of)(selection, places);
}

}  // namespace axial::guided::kernels
#endif
