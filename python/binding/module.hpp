// The module axial._core. It is private: the package in python/axial checks shapes, keeps labels, and gives the API.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <memory>

#include "axial/solve.hpp"

namespace axial::python {

namespace nb = nanobind;

// Python's objects only share these, as a computation that was left behind may outlive them.
struct SharedProblem {
  explicit SharedProblem(Problem problem) : value(std::make_shared<const Problem>(std::move(problem))) {}
  std::shared_ptr<const Problem> value;
};

struct SharedCertificate {
  explicit SharedCertificate(Solution solution) : value(std::make_shared<const Solution>(std::move(solution))) {}
  explicit SharedCertificate(Unfinished claim);
  /// Only a plan, with no potentials. The package's Plan reads its cells from a certificate.
  SharedCertificate(Plan plan, std::size_t axes, Rational objective = 0)
      : SharedCertificate(Solution{Optimal{std::move(objective), std::move(plan), Potentials(axes)}}) {}
  /// Throws InputError if it has no plan.
  [[nodiscard]] const Optimal& optimal() const;
  /// Its method is `automatic` if it was read. For a stopped search it only holds the plan and the potentials.
  std::shared_ptr<const Solution> value;
  std::shared_ptr<const Unfinished> unfinished;
};

void bind_tables(nb::module_& module);
void bind_problem(nb::module_& module);
void bind_certificate(nb::module_& module);
void bind_solve(nb::module_& module);
void bind_assignment(nb::module_& module);
void bind_transport(nb::module_& module);
void bind_analysis(nb::module_& module);
void bind_bounds(nb::module_& module);
void bind_files(nb::module_& module);
void bind_barycenter(nb::module_& module);
void bind_lab(nb::module_& module);

}  // namespace axial::python
