// One call of `risk_bound`.
#pragma once

#include "analysis/evidence/inquiry.hpp"
#include "bounds/grid.hpp"

namespace axial::bounds {

struct Question {
  const std::vector<Risk>& risks;
  const Rational& level;
  Sense sense;
  std::size_t parts;  // 0 for the default
  analysis::Inquiry& inquiry;
};

/// An interval for the bound, and the scenarios. Their cells name the parts of each risk, which have these
/// probabilities.
struct Finding {
  Interval value;
  Marginals probabilities;
  Plan dependence;
};

// expectations.cpp
Finding tail_probability(const Question& question);
Finding stop_loss(const Question& question);
Finding expected_maximum(const Question& question);
Finding variance(const Question& question);

// value_at_risk.cpp
Finding value_at_risk(const Question& question);

}  // namespace axial::bounds
