#include "starts/rearranged_start.hpp"

#include "model/base/shape.hpp"
#include "starts/interior/central_start.hpp"
#include "starts/rearrangement.hpp"

namespace axial::guided {

double knob(const char* name, double value) {
  const char* text = getenv(name);
  return text ? atof(text) : value;
}

Start rearranged_start(const StartInputs& inputs, const OutcomeOracle&) {
  Start start = plain_start(inputs);
  const auto rows = static_cast<std::size_t>(knob("ROWS", 3) * static_cast<double>(index_count(inputs.shape())));
  if (rows > 0) start.cells = rearranged_cells(inputs.problem.given(), inputs.targets.shares(), rows, inputs.run);
  if (knob("CENTRAL", 0) > 0) return improved_centrally(inputs, std::move(start));
  return start;
}

}  // namespace axial::guided
