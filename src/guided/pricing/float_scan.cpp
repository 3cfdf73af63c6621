// Floating-point pricing by scan. Each index is offered the best cells of its own slice, and not the best of the whole
// tensor, which would crowd on a few indices and leave the others with no way to improve.
#include <algorithm>

#include "guided/pricing/scan.hpp"
#include "guided/pricing/slice_best.hpp"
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
    for (const std::uint64_t segment :
         best_of(scan_->layout().head(), scan_->segment_least(), scan_->segments_per_row())) {
      std::pair<double, std::size_t> least{infinity, 0};
      scan_->for_each_in(segment, potentials, [&](std::size_t column, double reduced) {
        if (reduced < least.first) least = {reduced, column};
      });
      offer.cells.push_back(scan_->cell_at(segment, least.second));
    }
    for (const std::uint64_t item : best_of(scan_->layout().tail(), scan_->column_least(), 1)) {
      offer.cells.push_back(scan_->column_cell(item));
    }
    return offer;
  }

 private:
  std::shared_ptr<Scan> scan_;
  const FloatCosts& costs_;
  const Shape& shape_;
  std::vector<std::size_t> offsets_;
};

}  // namespace

std::unique_ptr<FloatPricer> make_float_scan(std::shared_ptr<Scan> scan) {
  return std::make_unique<FloatScan>(std::move(scan));
}

}  // namespace axial::guided
