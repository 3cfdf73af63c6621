#include "binding/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "axial/error.hpp"
#include "binding/gil.hpp"
#include "io/text/number_text.hpp"
#include "io/text/source.hpp"
#include "runtime/memory.hpp"

namespace axial::python {
namespace {

// Never released, as that would come after Python has ended.
nb::handle fraction_type;
nb::handle decimal_type;
nb::handle numpy_bool_type;

nb::object checked(PyObject* result) {
  if (result == nullptr) throw nb::python_error();
  return nb::steal(result);
}

// Long numbers cross in base 16, which takes linear time and on which Python sets no limit.
nb::object whole(const mpz_class& value) {
  return checked(value.fits_slong_p() ? PyLong_FromLong(value.get_si())
                                      : PyLong_FromString(value.get_str(16).c_str(), nullptr, 16));
}

std::optional<long> short_whole(nb::handle number) {
  int overflow = 0;
  const long value = PyLong_AsLongAndOverflow(number.ptr(), &overflow);
  if (value == -1 && PyErr_Occurred() != nullptr) throw nb::python_error();
  return overflow == 0 ? std::optional(value) : std::nullopt;
}

mpz_class whole_of(nb::handle number) {
  if (const auto value = short_whole(number)) return *value;
  return mpz_class(nb::cast<std::string>(checked(PyNumber_ToBase(number.ptr(), 16))), 0);
}

Cost cost_of_float(double value) {
  if (std::isfinite(value)) return Rational(value);
  if (value > 0) return std::nullopt;
  throw InputError(std::isnan(value) ? "nan is not a number" : "-inf is not allowed");
}

/// Empty unless it is a cost that a double holds exactly.
std::optional<double> as_double(nb::handle number) {
  if (number.is_none()) return std::numeric_limits<double>::infinity();
  const std::optional<double> value = exact_double(number);
  return value && (std::isfinite(*value) || *value > 0) ? value : std::nullopt;
}

/// Empty unless there is a float among them, and doubles hold them all.
std::optional<CostTable> table_of_doubles(const nb::list& numbers) {
  std::vector<double> values;
  bool has_float = false;
  for (const nb::handle number : numbers) {
    const auto value = as_double(number);
    if (!value) return std::nullopt;
    values.push_back(*value);
    has_float = has_float || PyFloat_Check(number.ptr());
  }
  return has_float ? std::optional(CostTable(std::move(values))) : std::nullopt;
}

Cost cost_of_ratio(nb::handle number) {
  if (!nb::hasattr(number, "as_integer_ratio")) {
    throw InputError(io::excerpt(nb::repr(number).c_str()) + " is not a real number");
  }
  try {
    const nb::object pair = number.attr("as_integer_ratio")();
    Rational value(whole_of(nb::object(pair[0])), whole_of(nb::object(pair[1])));
    if (value.get_den() == 0) throw InputError("the denominator is 0");
    value.canonicalize();
    return value;
  } catch (nb::python_error& error) {
    if (!error.matches(PyExc_OverflowError) && !error.matches(PyExc_ValueError)) throw;
    return cost_of_float(nb::cast<double>(nb::float_(number)));  // one of NumPy's that is not finite
  }
}

void add_number(nb::handle number, io::NumberParser& parser, CostTableBuilder& table) {
  if (number.is_none()) return table.add(Cost());
  if (PyFloat_Check(number.ptr())) return table.add(cost_of_float(PyFloat_AsDouble(number.ptr())));
  if (PyIndex_Check(number.ptr()) != 0 && PySequence_Check(number.ptr()) == 0) {
    const auto value = short_whole(number);
    return value ? table.add(PackedCost{*value}) : table.add(Rational(whole_of(number)));
  }
  if (nb::isinstance(number, numpy_bool_type)) return table.add(PackedCost{PyObject_IsTrue(number.ptr())});
  // A Decimal goes as text, where a huge exponent meets the limit on digits.
  if (PyUnicode_Check(number.ptr()) || nb::isinstance(number, decimal_type)) {
    const nb::bytes text(checked(PyUnicode_AsEncodedString(nb::str(number).ptr(), "utf-8", "replace")));
    return parser.add_cost(io::trimmed({text.c_str(), text.size()}), table);
  }
  table.add(cost_of_ratio(number));
}

/// Appends the numbers of one list at this depth. Returns false if it does not fit the shape of the lists before it.
bool add_nested(PyObject* list, std::size_t depth, std::size_t dimensions, NestedNumbers& nested) {
  if (!PyList_CheckExact(list) && !PyTuple_CheckExact(list)) return false;
  const Py_ssize_t size = PySequence_Size(list);
  // With `push_back` here, GCC 12 warns falsely of an index out of bounds.
  if (nested.shape.size() == depth) nested.shape.resize(depth + 1, static_cast<std::size_t>(size));
  if (std::cmp_not_equal(nested.shape[depth], size)) return false;
  const auto borrowed_entry = PyList_CheckExact(list) ? PyList_GetItem : PyTuple_GetItem;
  for (Py_ssize_t place = 0; place < size; ++place) {
    PyObject* const entry = borrowed_entry(list, place);
    if (depth + 1 < dimensions) {
      if (!add_nested(entry, depth + 1, dimensions, nested)) return false;
    } else {
      if (!PyLong_Check(entry) && !PyFloat_Check(entry)) return false;
      nested.numbers.push_back(entry);
    }
  }
  // One list may stand for many rows, so there may be far more numbers than Python has objects.
  constexpr std::size_t most_numbers = 1 << 22;
  return nested.numbers.size() <= most_numbers;
}

/// Python code does not run in these loops, so they look for Ctrl-C themselves.
void attend_to_loop(std::size_t step, const memory::Watch& memory) {
  memory.check();
  if (step % 1024 == 0 && PyErr_CheckSignals() != 0) throw nb::python_error();
}

}  // namespace

void import_number_types() {
  fraction_type = nb::getattr(nb::module_::import_("fractions"), "Fraction").release();
  decimal_type = nb::getattr(nb::module_::import_("decimal"), "Decimal").release();
  numpy_bool_type = nb::getattr(nb::module_::import_("numpy"), "bool_").release();
}

std::optional<double> exact_double(nb::handle number) {
  constexpr long exact_range = 1L << 53;
  if (PyFloat_Check(number.ptr())) return PyFloat_AsDouble(number.ptr());
  const auto value = PyLong_Check(number.ptr()) ? short_whole(number) : std::nullopt;
  if (!value || *value < -exact_range || *value > exact_range) return std::nullopt;
  return static_cast<double>(*value);
}

std::optional<NestedNumbers> nested_numbers(nb::handle lists, std::size_t dimensions) {
  NestedNumbers nested;
  if (!add_nested(lists.ptr(), 0, dimensions, nested) || nested.shape.size() < dimensions) return std::nullopt;
  return nested;
}

nb::object fraction(const Rational& value) {
  const nb::object numerator = whole(value.get_num());
  if (value.get_den() == 1) return asleep_at_exit([&] { return fraction_type(numerator); });
  const nb::object denominator = whole(value.get_den());
  return asleep_at_exit([&] { return fraction_type(numerator, denominator); });
}

nb::object fraction(const Limit& value) { return value ? fraction(*value) : nb::none(); }

nb::list fractions(std::size_t count, const std::function<nb::object(std::size_t)>& entry) {
  const memory::Watch memory;
  nb::list list;
  for (std::size_t k = 0; k < count; ++k) {
    attend_to_loop(k, memory);
    list.append(entry(k));
  }
  return list;
}

CostTable table_of_numbers(const nb::list& numbers) {
  if (auto table = table_of_doubles(numbers)) return std::move(*table);
  const memory::Watch memory;
  io::NumberParser parser;
  CostTableBuilder table;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    attend_to_loop(k, memory);
    asleep_at_exit([&] { add_number(nb::object(numbers[k]), parser, table); });
  }
  return std::move(table).finish();
}

std::vector<Rational> finite_values(const std::optional<CostTable>& table, const std::string& name) {
  std::vector<Rational> values(table ? table->size() : 0);
  for (std::size_t k = 0; table && k < values.size(); ++k) {
    if (!CostStorage::of(*table).get(k, values[k])) {
      throw InputError(name + "[" + std::to_string(k) + "] is missing or infinite");
    }
  }
  return values;
}

}  // namespace axial::python
