#include "check/related/slack_screen.hpp"

#include <algorithm>
#include <cmath>

namespace axial::checker {
namespace {

constexpr double error_share = 0x1p-42;
/// A number of more than this size switches the screen off, so no sum overflows.
constexpr double largest_screened = 0x1p900;
/// This bounds what all numbers of a slack lose by underflow.
constexpr double least_error = 0x1p-900;

/// An integer as its leading digits times 2^exponent, within 2^-52 of its size.
struct Leading {
  /// limb_at(k) gives the k-th of `count` digits of 64 bits.
  template <class LimbAt>
  Leading(LimbAt limb_at, std::int64_t count, bool is_negative)
      : digits(count < 2 ? static_cast<double>(limb_at(0))
                         : static_cast<double>(limb_at(count - 1)) * 0x1p64 + static_cast<double>(limb_at(count - 2))),
        exponent(64 * std::max<std::int64_t>(count - 2, 0)) {
    digits *= is_negative ? -1 : 1;
  }
  Leading(const Int& value)
      : Leading([&](std::int64_t k) { return value.backend().limbs()[k]; }, value.backend().size(),
                value.backend().sign()) {}
  Leading(const mpz_class& value)
      : Leading([&](std::int64_t k) { return mpz_getlimbn(value.get_mpz_t(), k); },
                static_cast<std::int64_t>(mpz_size(value.get_mpz_t())), sgn(value) < 0) {}

  double digits;
  std::int64_t exponent;
};

/// Within 2^-50 of the quotient, unless that underflows. It may be infinite.
double rounded_quotient(const Leading& above, const Leading& below) {
  constexpr std::int64_t beyond_doubles = 5000;
  const auto exponent = static_cast<int>(std::clamp(above.exponent - below.exponent, -beyond_doubles, beyond_doubles));
  return exponent == 0 ? above.digits / below.digits : std::ldexp(above.digits / below.digits, exponent);
}

template <class Whole>
std::vector<double> rounded_quotients(const std::vector<Whole>& numerators, const Leading& denominator) {
  std::vector<double> values(numerators.size());
  std::ranges::transform(numerators, values.begin(),
                         [&](const Whole& numerator) { return rounded_quotient(numerator, denominator); });
  return values;
}

double largest_size_in(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace

SlackScreen::SlackScreen(const Tables& tables) : tables_(tables) {
  std::vector<double> costs = rounded_quotients(tables.costs.numerators, tables.costs.denominator);
  for (double& cost : costs) {
    cost = std::min(cost, largest_screened);
    cost -= error_share * std::abs(cost);
  }
  low_costs_ = std::make_shared<const std::vector<double>>(std::move(costs));
}

void SlackScreen::set_cost_slopes(const Column& slopes) {
  slopes_ = rounded_quotients(slopes.numerators, slopes.denominator);
  largest_slope_ = largest_size_in(slopes_);
  reference_.reset();
}

inline std::pair<double, double> SlackScreen::costs_of(const Point& point, Variable cell) const {
  return {point.keeps_costs ? (*low_costs_)[cell] : 0, slopes_.empty() ? 0 : slopes_[cell]};
}

inline double SlackScreen::slack_at(const Point& point, std::pair<double, double> costs, const Variable* rows) const {
  double slack = costs.first + point.t * costs.second - point.potentials[rows[0]] - point.potentials[rows[1]];
  for (std::size_t k = 2; k < tables_.width; ++k) slack -= point.potentials[rows[k]];
  return slack;
}

inline double SlackScreen::slack_at(const Point& point, Variable cell) const {
  return slack_at(point, costs_of(point, cell), tables_.rows_of(cell).data());
}

bool SlackScreen::is_near_reference(const Point& point) const {
  if (!reference_ || reference_->keeps_costs != point.keeps_costs) return false;
  double drift = std::abs(point.t - reference_->t) * largest_slope_;
  for (std::size_t axis = 0; axis < tables_.width; ++axis) {
    double rise = -largest_screened;
    for (std::size_t row = tables_.axis_starts[axis]; row < tables_.axis_starts[axis + 1]; ++row) {
      rise = std::max(rise, point.potentials[row] - reference_->potentials[row]);
    }
    drift += rise;
  }
  // The errors enter once through the slack at the reference, and less than twice through the drift.
  return drift + 3 * (point.error + reference_->error) < margin_;
}

void SlackScreen::make_reference(const Point& point) {
  // Any margin is sound. This one lists about six cells for each row, as judged by a sample.
  constexpr std::size_t sampled_below = 24;
  std::vector<double> sample;
  for (std::size_t cell = tables_.rows; cell < tables_.variables(); cell += tables_.rows / 4 + 1) {
    if (tables_.is_allowed[cell]) sample.push_back(slack_at(point, static_cast<Variable>(cell)));
  }
  sample.resize(std::max(sample.size(), sampled_below + 1), largest_screened);
  std::ranges::nth_element(sample, sample.begin() + sampled_below);
  margin_ = std::max(sample[sampled_below], point.error);
  near_.clear();
  for (auto cell = static_cast<Variable>(tables_.rows); cell < tables_.variables(); ++cell) {
    if (slack_at(point, cell) < margin_ && tables_.is_allowed[cell]) near_.push_back(cell);
  }
  near_costs_.clear();
  near_rows_.clear();
  for (const Variable cell : near_) {
    near_costs_.push_back(costs_of(point, cell));
    for (const Variable row : tables_.rows_of(cell)) near_rows_.push_back(row);
  }
  reference_ = point;
}

const std::vector<Variable>& SlackScreen::doubtful(const CompactCertificate& claim) {
  Point point{rounded_quotients(claim.potentials, claim.potential_denominator),
              rounded_quotient(claim.t.get_num(), claim.t.get_den()), claim.keeps_costs};
  double size = (std::abs(point.t) + least_error) * (largest_slope_ + least_error);
  for (std::size_t axis = 0; axis < tables_.width; ++axis) {
    const std::size_t first = tables_.axis_starts[axis];
    size += largest_size_in(std::span(point.potentials).subspan(first, tables_.axis_starts[axis + 1] - first));
  }
  point.error = error_share * size + least_error;
  doubtful_.clear();
  if (!(size < largest_screened)) {
    for (Variable cell = 0; cell < tables_.variables(); ++cell) {
      if (tables_.is_cell(cell)) doubtful_.push_back(cell);
    }
    return doubtful_;
  }
  if (!is_near_reference(point)) make_reference(point);
  doubtful_.resize(near_.size());
  std::size_t count = 0;
  for (std::size_t k = 0; k < near_.size(); ++k) {  // It has no branch, which could not be predicted.
    doubtful_[count] = near_[k];
    count += slack_at(point, near_costs_[k], &near_rows_[k * tables_.width]) < point.error;
  }
  doubtful_.resize(count);
  return doubtful_;
}

}  // namespace axial::checker
