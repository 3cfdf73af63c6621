#include "io/write/pictures/cloud_picture.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

#include "axial/error.hpp"
#include "io/write/pictures/svg.hpp"
#include "model/names.hpp"
#include "model/plans.hpp"
#include "model/storage/rationals.hpp"

namespace axial::io {
namespace {

constexpr double large_frame = 400;
constexpr double frame_gap = 16;
constexpr double caption_height = 18;
constexpr double frames_top = 44;
constexpr double inked_share = 0.45;  // of the area that a cloud covers
constexpr double largest_radius = 0.02;
constexpr double matching_frame = 600;
/// More lines than this would only hide each other.
constexpr std::size_t most_matched_cells = 4000;
/// More clouds than this would leave no room for their frames.
constexpr std::size_t most_drawn_clouds = 64;

/// In a square from 0 to 1.
struct Dot {
  double x;
  double y;
  double share;
};

/// The smallest square around the clouds. It is exact, as their coordinates may be past the range of doubles.
class View {
 public:
  View(const Points& points, bool are_images) : dimension_(points.dimension), are_images_(are_images) {
    for (std::size_t j = 0; j < std::min<std::size_t>(dimension_, 2); ++j) {
      Rational least = points.coordinates[0].at(j).value();
      Rational most = least;
      for (const CostTable& table : points.coordinates) {
        for (std::size_t k = j; k < table.size(); k += dimension_) {
          const Rational value = table.at(k).value();
          least = std::min(least, value);
          most = std::max(most, value);
        }
      }
      middle_[j] = (least + most) / 2;
      side_ = std::max<Rational>(side_, most - least);
    }
  }

  [[nodiscard]] std::vector<Dot> dots(const CostTable& coordinates, const std::vector<Rational>& masses) const {
    const Rational total = sum_of(masses);
    std::vector<Dot> dots;
    for (std::size_t k = 0; k < masses.size(); ++k) {
      if (masses[k] != 0) dots.push_back(dot(coordinates, k, Rational(masses[k] / total).get_d()));
    }
    return dots;
  }

  [[nodiscard]] Dot dot(const CostTable& coordinates, std::size_t index, double share) const {
    const auto offset = [&](std::size_t j) {
      if (j >= dimension_ || side_ == 0) return 0.0;
      return Rational((coordinates.at(index * dimension_ + j).value() - middle_[j]) / side_).get_d();
    };
    return {0.5 + offset(are_images_ ? 1 : 0), are_images_ ? 0.5 + offset(0) : 0.5 - offset(1), share};
  }

 private:
  std::size_t dimension_;
  bool are_images_;
  std::array<Rational, 2> middle_;
  Rational side_;
};

/// Estimates the area that the dots cover, by the squares of a grid that hold one.
double covered_area(const std::vector<Dot>& dots) {
  const double squares = 2 * std::sqrt(static_cast<double>(dots.size()));
  std::set<std::pair<long, long>> held;
  for (const Dot& dot : dots) held.emplace(std::lround(dot.x * squares / 2), std::lround(dot.y * squares / 2));
  return std::min(1.0, 4 * static_cast<double>(held.size()) / (squares * squares));
}

void draw_frame(Output& out, double left, double top, double side, const std::string& caption, std::string_view colour,
                const std::vector<Dot>& dots) {
  constexpr double inner = 0.9;
  out.print(R"(<text x="{0:.1f}" y="{3:.1f}">{4}</text>
<rect x="{0:.1f}" y="{1:.1f}" width="{2:.1f}" height="{2:.1f}" fill="none" stroke="#ccc"/>
<g fill="{5}" fill-opacity="0.8">
)",
            left, top + caption_height, side, top + caption_height - 5, caption, colour);
  double heaviest = 0;
  for (const Dot& dot : dots) heaviest = std::max(heaviest, dot.share);
  const double scale =
      std::min(std::sqrt(inked_share * covered_area(dots) / std::numbers::pi), largest_radius / std::sqrt(heaviest));
  for (const Dot& dot : dots) {
    out.print("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.2f}\"/>\n", left + side * (0.5 + inner * (dot.x - 0.5)),
              top + caption_height + side * (0.5 + inner * (dot.y - 0.5)), inner * side * scale * std::sqrt(dot.share));
  }
  out.print("</g>\n");
}

void draw_clouds(Output& out, const Problem& problem, const Marginals& masses, const Cloud& barycenter,
                 const Rational& cost, bool are_images) {
  Points points = problem.parts().points.value();
  points.coordinates.push_back(barycenter.coordinates);  // A support may lie outside the clouds.
  const View view(points, are_images);
  const std::size_t drawn = std::min(masses.size(), most_drawn_clouds);
  const auto rows = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(drawn))));
  const std::size_t columns = (drawn + rows - 1) / rows;
  const double step = (large_frame + caption_height + frame_gap) / static_cast<double>(rows);
  const double side = step - caption_height - frame_gap;
  const double right = frame_gap + static_cast<double>(columns) * (side + frame_gap);
  begin_svg(out, right + large_frame + frame_gap, frames_top + caption_height + large_frame + frame_gap,
            fmt::format("{} clouds and their barycenter, at the cost {}{}", masses.size(), short_number(cost),
                        drawn < masses.size() ? fmt::format("; the first {} are shown", drawn) : ""));
  for (std::size_t axis = 0; axis < drawn; ++axis) {
    const std::size_t row = axis / columns;
    draw_frame(out, frame_gap + static_cast<double>(axis % columns) * (side + frame_gap),
               frames_top + static_cast<double>(row) * step, side,
               escaped(axis_name(problem, axis), static_cast<std::size_t>(side / 7)), palette[axis % palette.size()],
               view.dots(points.coordinates[axis], masses[axis]));
  }
  draw_frame(out, right, frames_top, large_frame, fmt::format("barycenter: {} points", barycenter.masses.size()),
             "#222", view.dots(barycenter.coordinates, barycenter.masses));
  out.print("</svg>\n");
}

}  // namespace

void write_clouds_svg(Output& out, const Problem& problem, const Optimal& answer, bool are_images) {
  const Cloud barycenter = barycenter_of(problem, answer.plan);
  draw_clouds(out, problem, axial_sums(answer.plan, problem.shape()), barycenter, answer.objective, are_images);
}

void write_clouds_svg(Output& out, const Problem& clouds, const Cloud& barycenter, const Rational& cost,
                      bool are_images) {
  draw_clouds(out, clouds, clouds.marginals(), barycenter, cost, are_images);
}

void write_matching_svg(Output& out, const Problem& problem, const Optimal& answer, bool are_images) {
  if (!problem.parts().points || problem.shape().size() != 2) throw InputError("a matching needs two clouds of points");
  const Points& points = problem.parts().points.value();
  const View view(points, are_images);
  const Plan& plan = answer.plan;
  const std::size_t drawn = std::min(plan.size(), most_matched_cells);
  Rational heaviest;
  for (const PlanEntry& entry : plan) heaviest = std::max(heaviest, entry.amount);
  std::array<std::vector<Dot>, 2> ends;
  for (std::size_t k = 0; k < drawn; ++k) {
    const auto& [cell, amount] = plan[k * plan.size() / drawn];
    for (std::size_t axis = 0; axis < 2; ++axis) {
      Dot& dot =
          ends[axis].emplace_back(view.dot(points.coordinates[axis], cell[axis], Rational(amount / heaviest).get_d()));
      if (points.dimension == 1) dot.y = axis == 0 ? 0.3 : 0.7;  // two parallel lines
      dot.x = frame_gap + matching_frame * dot.x;
      dot.y = frames_top + caption_height + matching_frame * dot.y;
    }
  }

  begin_svg(out, matching_frame + 2 * frame_gap, frames_top + caption_height + matching_frame + frame_gap,
            fmt::format("The matching at the cost {}{}", short_number(answer.objective),
                        drawn < plan.size() ? fmt::format(": {} of its {} cells", drawn, plan.size()) : ""));
  const double radius = std::clamp(60 / std::sqrt(static_cast<double>(drawn) + 1), 1.0, 5.0);
  out.print("<g stroke=\"#888\" stroke-opacity=\"0.7\">\n");
  for (std::size_t k = 0; k < drawn; ++k) {
    out.print("<line x1=\"{:.1f}\" y1=\"{:.1f}\" x2=\"{:.1f}\" y2=\"{:.1f}\" stroke-width=\"{:.2f}\"/>\n", ends[0][k].x,
              ends[0][k].y, ends[1][k].x, ends[1][k].y, radius / 2 * std::sqrt(ends[0][k].share));
  }
  out.print("</g>\n");
  for (std::size_t axis = 0; axis < 2; ++axis) {
    out.print("<g fill=\"{}\">\n<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", palette[axis],
              frame_gap + static_cast<double>(axis) * matching_frame / 2, frames_top,
              escaped(axis_name(problem, axis), 40));
    for (const Dot& dot : ends[axis]) {
      out.print("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{:.1f}\"/>\n", dot.x, dot.y, radius);
    }
    out.print("</g>\n");
  }
  out.print("</svg>\n");
}

}  // namespace axial::io
