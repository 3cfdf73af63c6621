#include "solve/line_distance.hpp"

#include "axial/error.hpp"
#include "check/points/line.hpp"
#include "engines/line.hpp"
#include "number/integer.hpp"

namespace axial {

Rational line_distance(const LinePair& pair, const SolveOptions& options) {
  free_flint_cache_at_thread_exit();
  Run run(options);
  run.progress.phase = "sorting";
  const LineProof proof = guided::solve_by_sorting(pair, run);
  if (!checker::accepts(pair, proof)) throw InternalError("the checker refused the distance on a line");
  return proof.objective;
}

}  // namespace axial
