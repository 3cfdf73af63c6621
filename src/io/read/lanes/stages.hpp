// The stages of a chain whose legs stand in tables of their own. The places at which one leg ends are those at which
// the next one starts, and their labels say which is which.
#pragma once

#include <unordered_map>

#include "io/read/draft.hpp"
#include "io/read/lanes/lane_table.hpp"
#include "io/read/lanes/place_table.hpp"

namespace axial::io {

struct Stage {
  Axis axis;
  std::vector<Rational> minima;
  std::vector<Limit> maxima;
};

/// An amount is exact at the first and the last stage, and at a stage between them it is the most that may pass.
class Stages {
 public:
  /// Throws InputError unless the legs meet. They must outlive this.
  explicit Stages(const std::vector<LaneTable>& legs);

  /// These replace what the legs' own tables give a stage.
  void take_amounts(const MarginalSheet& sheet);
  void take_amounts(const PlaceTable& table);

  /// Throws InputError if the first or the last stage has no amounts.
  [[nodiscard]] const std::vector<Stage>& all() const;
  /// For each end of a leg's lanes, the index of each label in its stage.
  [[nodiscard]] std::array<std::vector<std::uint32_t>, 2> indices_of(std::size_t leg) const;

 private:
  [[nodiscard]] bool is_inner(std::size_t stage) const { return stage > 0 && stage < legs_.size(); }
  [[nodiscard]] std::optional<std::uint32_t> find(std::size_t stage, std::string_view label) const;
  void require_meeting(std::size_t stage) const;
  void name_stages();
  void take_own_amounts(std::size_t leg, std::size_t side);
  void set_amount(std::size_t stage, std::size_t index, const Rational& amount);
  [[nodiscard]] std::size_t stage_for(const MarginalSheet& sheet, std::size_t axis,
                                      const std::vector<bool>& is_taken) const;
  void require_all_listed(std::size_t stage, const std::vector<std::string>& listed, const Source& amounts) const;

  const std::vector<LaneTable>& legs_;
  std::vector<Stage> stages_;
  std::vector<std::unordered_map<std::string_view, std::uint32_t>> indices_;
  std::vector<bool> has_amounts_;
};

}  // namespace axial::io
