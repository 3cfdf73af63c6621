#include "model/tree.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace axial {
namespace {

constexpr std::size_t bytes_per_allocation = 16;

std::size_t heap_bytes(const RowPotentials& potentials) {
  const auto of = []<class Whole>(const std::vector<Whole>& wholes) {
    std::size_t bytes = bytes_per_allocation + wholes.size() * sizeof(Whole);
    if constexpr (std::is_same_v<Whole, mpz_class>) {
      for (const Whole& whole : wholes) bytes += bytes_per_allocation + mpz_size(whole.get_mpz_t()) * sizeof(mp_limb_t);
    }
    return bytes;
  };
  return std::visit(of, potentials.wholes);
}

}  // namespace

RowPotentials::Wholes RowPotentials::packed(const std::vector<std::int64_t>& values) {
  if (!std::ranges::all_of(values, [](std::int64_t value) { return std::in_range<std::int32_t>(value); })) {
    return values;
  }
  return std::vector<std::int32_t>(values.begin(), values.end());
}

RowPotentials::Wholes RowPotentials::packed(std::vector<mpz_class> values) {
  if (!std::ranges::all_of(values, &mpz_class::fits_slong_p)) return values;
  std::vector<std::int64_t> words(values.size());
  std::ranges::transform(values, words.begin(), &mpz_class::get_si);
  return packed(words);
}

std::size_t RowPotentials::size() const {
  return std::visit([](const auto& values) { return values.size(); }, wholes);
}

std::vector<mpz_class> RowPotentials::unpacked() const {
  const auto widen = []<class Whole>(const std::vector<Whole>& values) {
    using Taken = std::conditional_t<std::is_integral_v<Whole>, long, mpz_class>;
    std::vector<mpz_class> result;
    result.reserve(values.size());
    for (const Whole& value : values) result.emplace_back(static_cast<Taken>(value));
    return result;
  };
  return std::visit(widen, wholes);
}

std::size_t subtrees_of(const TreeStep& step) {
  if (const auto* bound = std::get_if<BoundStep>(&step)) return bound->is_leaf ? 0 : 1;
  const auto* parts = std::get_if<PartsStep>(&step);
  return parts != nullptr ? parts->parts.size() : 2;
}

std::size_t bytes_of(const TreeStep& step) {
  if (const auto* bound = std::get_if<BoundStep>(&step)) return sizeof(step) + heap_bytes(bound->potentials);
  if (const auto* parts = std::get_if<PartsStep>(&step)) return sizeof(step) + 2 * heap_bytes(parts->potentials);
  return sizeof(step) + 3 * bytes_per_allocation + std::get<BranchStep>(step).cell.size() * sizeof(std::size_t);
}

void append(Steps& steps, Steps more) {
  if (steps.empty()) return steps.swap(more);
  std::ranges::move(more, std::back_inserter(steps));
}

Tree TreeStorage::tree(Steps steps, std::optional<std::vector<PairPotentials>> pairs) {
  Tree tree;
  if (steps.empty() && !pairs) return tree;
  tree.storage_ = std::make_shared<const TreeStorage>(TreeStorage{std::move(steps), std::move(pairs)});
  return tree;
}

const Steps& TreeStorage::of(const Tree& tree) {
  static const Steps none;
  return tree.storage_ ? tree.storage_->steps : none;
}

const std::vector<PairPotentials>* TreeStorage::pairs_of(const Tree& tree) {
  return tree.storage_ && tree.storage_->pairs ? &*tree.storage_->pairs : nullptr;
}

std::size_t Tree::steps() const { return TreeStorage::of(*this).size(); }

bool Tree::operator==(const Tree& other) const {
  return storage_ && other.storage_ ? *storage_ == *other.storage_ : storage_ == other.storage_;
}

}  // namespace axial
