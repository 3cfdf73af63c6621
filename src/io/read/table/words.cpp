#include "io/read/table/words.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "io/text/source.hpp"

namespace axial::io {
namespace {

/// Whether a word of the name is in the list, whose words stand between spaces. Only ASCII letters are folded, so
/// other alphabets are listed with and without a capital.
bool has_word(std::string_view name, std::string_view list) {
  const std::string text = folded(name);
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(" ()[],:/.", start), text.size());
    if (end > start && list.find(' ' + text.substr(start, end - start) + ' ') != std::string_view::npos) return true;
    start = end + 1;
  }
  return false;
}

}  // namespace

bool names_a_cost(std::string_view name) {
  const std::string word = folded(name);
  return std::ranges::any_of(std::array{"cost", "price", "profit", "value", "distance"},
                             [&](const char* part) { return word.find(part) != std::string::npos; });
}

bool names_an_amount(std::string_view name) {
  return has_word(
      name,
      " supply supplies capacity capacities available availability stock production a_i"
      " demand demands requirement requirements required need needs b_j"
      " angebot vorrat kapazität nachfrage bedarf offre disponibilité demande besoin besoins"
      " oferta disponibilidad demanda procura offerta disponibilità domanda aanbod vraag"
      " podaż popyt nabídka poptávka utbud efterfrågan tarjonta kysyntä arz talep penawaran permintaan"
      " запас Запас запасы Запасы предложение Предложение спрос Спрос потребность Потребность"
      " потребности Потребности 供給 供給量 需要 需要量 供应 供应量 产量 需求 需求量 销量 공급 공급량 수요 수요량 ");
}

bool names_a_total(std::string_view name) {
  return has_word(name, " total totals sum all summe gesamt totale totaal итого Итого всего Всего 合計 合计 ");
}

bool names_a_capacity(std::string_view name) {
  const std::string text = folded(name);
  const std::string_view word =
      trimmed(std::string_view(text).substr(0, text.find_first_of("([")));  // a unit may follow
  return word == "capacity" || word == "capacities";
}

bool names_a_limit(std::string_view name) {
  return has_word(name, " capacity cap limit min max minimum maximum lower upper amount quantity qty ") ||
         names_an_amount(name);
}

}  // namespace axial::io
