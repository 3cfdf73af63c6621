// The arrays of a JSON instance. Each stands in the file itself, or in a .npy file that it names.
#pragma once

#include "axial/error.hpp"
#include "io/json/json_tree.hpp"
#include "io/read/draft.hpp"

namespace axial::io {

/// Reads arrays from a JSON document. Every function throws InputError with the place of the fault.
class JsonArrays {
 public:
  JsonArrays(JsonDocument& document, std::filesystem::path folder, bool memory_map = false)
      : document_(document), folder_(std::move(folder)), memory_map_(memory_map) {}

  /// Adds the value's place to an error.
  template <class Step>
  std::invoke_result_t<Step> at(const Json& value, Step step) const {
    try {
      return step();
    } catch (const InputError& error) {
      document_.fail(value, error.what());
    }
  }

  /// These fill lists that are empty: those of one axis, and those of all.
  void read_marginal(const Json& value, std::vector<Rational>& minima, std::vector<Limit>& maxima) const;
  void read_marginals(const Json& value, Marginals& marginals, Maxima& maxima) const;
  [[nodiscard]] Rational amount(const Json& value) const;
  [[nodiscard]] CostTerm term(const Json& value, const std::vector<std::size_t>& axes, const Shape& shape) const;
  [[nodiscard]] CellList cells(const Json& value, const Shape& shape) const;
  /// One entry for each of `count` cells.
  [[nodiscard]] CostTable list(const Json& value, std::size_t count, const std::string& name) const;
  /// The entries of a table of this shape, with the last index fastest. `name` says what they are.
  [[nodiscard]] CostTable in_shape(const Json& value, const Shape& shape, const std::string& name) const;
  /// Capacities or floors: one for each of the listed `cells`, or without those for each entry of the shape.
  [[nodiscard]] CostTable capacities_or_floors(const Json& value, bool are_floors, const Shape& shape,
                                               const std::optional<CellList>& cells) const;
  /// The coordinates and their dimension. An empty `shape` is set; another must fit.
  [[nodiscard]] Points points(const Json& value, Shape& shape) const;
  [[nodiscard]] std::vector<Rational> weights(const Json& value, std::size_t axes) const;
  /// The values of an outcome, by axis. An empty `shape` is set; another must fit.
  [[nodiscard]] std::vector<std::vector<std::uint64_t>> outcome_values(const Json& value, Shape& shape) const;
  /// Reads one list of numbers, which must not be empty. An error message calls it `name`.
  [[nodiscard]] CostTable vector(const Json& value, const std::string& name) const;

 private:
  [[nodiscard]] Source npy_file(const Json& name) const;
  [[nodiscard]] Tensor tensor(const Json& value) const;
  /// Throws InputError at an entry of an array, as exactly as the JSON text shows its place.
  [[noreturn]] void fail(const Json& array, std::size_t entry, const std::string& cause) const;
  [[nodiscard]] std::vector<Rational> amounts(const Json& value) const;
  [[nodiscard]] std::vector<Limit> limits(const Json& value) const;
  void read_range(const Json& value, std::vector<Rational>& minima, std::vector<Limit>& maxima) const;

  JsonDocument& document_;
  std::filesystem::path folder_;
  bool memory_map_;
};

}  // namespace axial::io
