#include "binding/arrays.hpp"

#include <atomic>
#include <utility>

#include "axial/error.hpp"
#include "binding/gil.hpp"
#include "binding/numbers.hpp"
#include "model/storage/cost_storage.hpp"

namespace axial::python {
namespace {

std::atomic<Loan*> returned_loans = nullptr;

bool holds_gil() {
#ifdef Py_LIMITED_API
  // The stable ABI lacks PyGILState_Check. From Python 3.12 on, a thread has a current state only while it has the GIL.
  return PyThreadState_GetDict() != nullptr;
#else
  return PyGILState_Check() != 0;
#endif
}

void give_back(Loan* loan) {
  if (Py_IsInitialized() != 0 && holds_gil()) {
    delete loan;
    return;
  }
  loan->next = returned_loans;
  while (!returned_loans.compare_exchange_weak(loan->next, loan)) {
  }
}

CostTable borrowed(nb::handle array) {
  std::optional<CostTable> table = table_in_place(Loan(array));
  if (!table) throw InputError("the array cannot be used in place");
  return std::move(*table);
}

/// A read-only view of machine numbers, or else a list of Fractions and None.
nb::object values_of(const CostTable& table) {
  const auto by_type = [&]<class Value>(std::span<const Value> values) -> nb::object {
    if constexpr (std::is_same_v<Value, PackedCost>) {
      return fractions(values.size(), [&](std::size_t k) { return fraction(table.at(k)); });
    } else {
      if (values.empty()) return nb::list();
      nb::dlpack::dtype type{static_cast<std::uint8_t>(nb::dlpack::dtype_code::Float), 16, 1};
      if constexpr (!std::is_same_v<Value, Half>) type = nb::dtype<Value>();
      return nb::cast(nb::ndarray<nb::numpy, nb::ro>(values.data(), {values.size()}, nb::find(table), {}, type));
    }
  };
  return std::visit(by_type, CostStorage::of(table).values);
}

}  // namespace

std::optional<CostTable> table_in_place(Loan loan) {
  const std::optional<CostStorage::Values> values = loan ? loan.values() : std::nullopt;
  if (!values) return std::nullopt;
  loan.forbid_resizing();
  const std::shared_ptr<Loan> owner(new Loan(std::move(loan)), give_back);
  constexpr std::size_t worth_releasing = 1 << 20;  // floats are searched for NaN
  std::optional<ReleasedGil> released;
  if (std::visit([](auto entries) { return entries.size(); }, *values) >= worth_releasing) released.emplace();
  return CostStorage::table(*values, owner);
}

void release_returned_arrays() {
  for (Loan* loan = returned_loans.exchange(nullptr); loan != nullptr;) delete std::exchange(loan, loan->next);
}

void bind_tables(nb::module_& module) {
  nb::class_<CostTable>(module, "Table")
      .def_static("of_array", borrowed)
      .def_static("of_numbers", table_of_numbers)
      .def("values", values_of);
}

}  // namespace axial::python
