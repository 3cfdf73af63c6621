#include "binding/waiting.hpp"

#include <algorithm>

#include "model/base/shape.hpp"
#include "model/parts.hpp"
#include "model/storage/cost_storage.hpp"
#include "runtime/run.hpp"

namespace axial::python {

SolveOptions watched(nb::handle progress) {
  return {.on_progress = [progress](const Progress& state) {
    return with_gil([&] {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      return progress.is_none() ||
             nb::cast<bool>(progress(state.phase, state.round, state.lower_bound, state.upper_bound, state.seconds,
                                     state.nodes, progress_text(state)));
    });
  }};
}

bool has_short_steps(const Problem& problem) {
  constexpr std::size_t most_cells = 50'000;
  constexpr std::size_t most_bits = 2304;  // any double, and the quotient of two
  const auto is_short = [](const Rational& amount) {
    return GMP_NUMB_BITS * (mpz_size(amount.get_num_mpz_t()) + mpz_size(amount.get_den_mpz_t())) <= most_bits;
  };
  return problem.is_plain() && has_stored_costs(problem) && problem.parts().terms.size() <= 1 &&
         index_count(problem.shape()) <= few_indices && cell_count(problem.shape()) <= most_cells &&
         CostStorage::of(flat_costs(problem)).big.empty() &&
         std::ranges::all_of(problem.marginals(),
                             [&](const auto& marginal) { return std::ranges::all_of(marginal, is_short); });
}

}  // namespace axial::python
