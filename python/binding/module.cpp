#include "binding/module.hpp"

#include "axial/error.hpp"
#include "binding/loan.hpp"
#include "binding/numbers.hpp"
#include "io/text/similar_labels.hpp"
#include "io/text/source.hpp"
#include "model/base/limits.hpp"
#include "model/base/option_names.hpp"
#include "model/base/standard_floats.hpp"

namespace axial::python {
namespace {

void set_error(const char* name, const std::exception& error, const char* advice = "") {
  const std::string message = io::printable(error.what()) + advice;
  PyErr_SetString(nb::module_::import_("axial._errors").attr(name).ptr(), message.c_str());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  constexpr const char* report = "; unless an array was changed during the call, please report this with the input";
  try {
    std::rethrow_exception(thrown);
  } catch (const EpsilonTooLarge& error) {
    set_error("EpsilonTooLargeError", error);
  } catch (const InputError& error) {
    set_error("InputError", error);
  } catch (const Stopped& error) {
    set_error("StoppedError", error);
  } catch (const InternalError& error) {
    set_error("InternalError", error, report);
  } catch (const std::bad_optional_access& error) {
    set_error("InternalError", error, report);
  } catch (const std::bad_variant_access& error) {
    set_error("InternalError", error, report);
  } catch (const Error& error) {
    set_error("WriteError", error);
  }
}

/// A context manager, as NumPy's conversions in the package must not flush subnormal numbers either.
void bind_standard_floats(nb::module_& module) {
  struct Scope {
    std::optional<StandardFloats> floats;
  };
  nb::class_<Scope>(module, "StandardFloats")
      .def(nb::init<>())
      .def("__enter__", [](Scope& self) { self.floats.emplace(); })
      .def("__exit__", [](Scope& self, const nb::args&) { self.floats.reset(); });
}

void bind_labels(nb::module_& module) {
  module.def("hint_at_similar", [](std::string_view label, const std::vector<std::string>& others) {
    return io::hint_at_similar(label, others);
  });
  module.def("similar_pair", [](const std::vector<std::string>& labels) {
    const auto pair = io::similar_pair(labels);
    return pair ? std::optional(std::pair(pair->description, pair->look_the_same)) : std::nullopt;
  });
}

/// Another module that shares GMP, such as Sage, may have set allocators that it relies on.
bool gmp_has_its_own_allocator() {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  void* (*own)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(nullptr, reallocate, release);
  mp_get_memory_functions(&own, nullptr, nullptr);
  mp_set_memory_functions(allocate, reallocate, release);
  return allocate == own;
}

}  // namespace
}  // namespace axial::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): the macro's own signature
  using namespace axial::python;
  if (gmp_has_its_own_allocator()) axial::guard_memory();
  axial::set_caller(axial::Caller::python);
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.attr("version") = axial::version();
  module.attr("most_indices") = axial::limits::indices;
  import_numpy();
  import_number_types();
  bind_standard_floats(module);
  bind_labels(module);
  bind_tables(module);
  bind_problem(module);
  bind_certificate(module);
  bind_solve(module);
  bind_assignment(module);
  bind_transport(module);
  bind_analysis(module);
  bind_bounds(module);
  bind_files(module);
  bind_barycenter(module);
  bind_lab(module);
}
