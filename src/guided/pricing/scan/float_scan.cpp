// Floating-point pricing by scan. Each index is offered the best cells of its own slice, and not the best of the whole
// tensor, which would crowd on a few indices and leave the others with no way to improve.
#include <algorithm>
#include <cmath>

#include "guided/pricing/scan/scan.hpp"
#include "guided/pricing/scan/scan_kernels.hpp"
#include "guided/pricing/slice_best.hpp"
#include "model/random.hpp"
#include "model/shape.hpp"

namespace axial::guided {
namespace {

class FloatScan final : public FloatPricer {
 public:
  explicit FloatScan(std::shared_ptr<Scan> scan)
      : scan_(std::move(scan)),
        costs_(scan_->costs()),
        shape_(costs_.problem().shape()),
        offsets_(axis_offsets(shape_)) {}

  [[nodiscard]] double steps() const override {
    return static_cast<double>(cell_count(shape_)) *
           (scan_->layout().is_stored() ? 1 : 2 * static_cast<double>(costs_.problem().terms().size()));
  }

  Offer offer(const std::vector<double>& potentials, std::size_t per_slice, double threshold) override {
    scan_->pass(potentials, costs_.sign());
    Offer offer{{}, std::vector<double>(potentials.size(), infinity)};
    const auto best_of = [&](const std::vector<std::size_t>& axes, const std::vector<double>& least,
                             std::size_t repeats) {
      SliceBest best(potentials.size(), per_slice, threshold);
      Cell cell(shape_.size());
      for (std::uint64_t item = 0; item < least.size(); step_along(axes, shape_, cell)) {
        for (const std::uint64_t end = item + repeats; item < end; ++item) {
          for (const std::size_t axis : axes) {
            const std::size_t slice = offsets_[axis] + cell[axis];
            offer.slice_least[slice] = std::min(offer.slice_least[slice], least[item]);
            best.consider(slice, least[item], item);
          }
        }
      }
      return best.items();
    };
    const std::vector<std::uint64_t> segments =
        best_of(scan_->layout().head(), scan_->segment_least(), scan_->segments_per_row());
    offer.cells.resize(segments.size());
    scan_->in_parts(segments.size(), [&](std::size_t first, std::size_t last) {
      std::vector<double> buffer;
      for (std::size_t k = first; k < last; ++k) {
        std::pair<double, std::size_t> least{infinity, 0};
        scan_->for_each_in(segments[k], potentials, buffer, [&](std::size_t column, double reduced, double /*cost*/) {
          if (reduced < least.first) least = {reduced, column};
        });
        offer.cells[k] = scan_->cell_at(segments[k], least.second);
      }
    });
    for (const std::uint64_t item : best_of(scan_->layout().tail(), scan_->column_least(), 1)) {
      offer.cells.push_back(scan_->column_cell(item));
    }
    return offer;
  }

  [[nodiscard]] bool can_draw() const override { return true; }

  /// A cell is drawn if its reduced cost is below the temperature times an exponential random number. Each row reads
  /// those from a place of its own in one table.
  std::vector<Sample> draw(const std::vector<double>& potentials, double temperature, std::size_t expected) override {
    const RowLayout& layout = scan_->layout();
    if (noise_.empty()) fill_noise(layout.columns() + tuned::noise_places);
    const std::uint64_t seed = random_.next();
    std::vector<Sample> parts(scan_->bands(), Sample(shape_.size()));
    std::vector<std::vector<std::uint32_t>> found(parts.size(), std::vector<std::uint32_t>(layout.columns()));
    const std::size_t most = tuned::draw_excess * expected;
    scan_->for_each_row(potentials, [&](const Scan::Row& row, auto costs) {
      Sample& part = parts[row.band];
      if (part.costs.size() > most) return;
      const float* noise = &noise_[Random(seed + row.number).next() % tuned::noise_places];
      const std::size_t count =
          kernels::draw_row(costs.data(), {costs.size(), static_cast<double>(costs_.sign()), row.head, row.tail, noise,
                                           temperature, found[row.band].data()});
      for (const std::uint32_t column : std::span(found[row.band]).first(count)) {
        part.costs.push_back(costs_.sign() * static_cast<double>(costs[column]));
        layout.place(row.cell, layout.tail(), column);
        for (std::size_t axis = 0; axis < shape_.size(); ++axis) {
          part.indices[axis].push_back(static_cast<std::uint32_t>(offsets_[axis] + row.cell[axis]));
        }
      }
    });
    std::size_t count = 0;
    for (const Sample& part : parts) count += part.costs.size();
    if (count == 0 || count > most) parts.clear();
    return parts;
  }

 private:
  void fill_noise(std::size_t count) {
    while (noise_.size() < count) {
      noise_.push_back(-std::log(static_cast<float>((random_.next() >> 40) + 1) * 0x1p-24F));
    }
  }

  std::shared_ptr<Scan> scan_;
  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
  Random random_{1};
  std::vector<float> noise_;
};

}  // namespace

std::unique_ptr<FloatPricer> make_float_scan(std::shared_ptr<Scan> scan) {
  return std::make_unique<FloatScan>(std::move(scan));
}

}  // namespace axial::guided
