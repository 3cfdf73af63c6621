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

/// Whether the whole name is in such a list. A unit in brackets may follow it.
bool is_word(std::string_view name, std::string_view list) {
  const std::string word = folded(name.substr(0, name.find_first_of("([")));
  return !word.empty() && word.find(' ') == std::string::npos && list.find(' ' + word + ' ') != std::string_view::npos;
}

}  // namespace

std::string spaced(std::string_view name) {
  std::string text(name);
  std::ranges::replace_if(
      text, [](char letter) { return letter == '_' || letter == '-'; }, ' ');
  return text;
}

bool names_a_cost(std::string_view name) {
  const std::string word = folded(name);
  return std::ranges::any_of(std::array{"cost", "price", "profit", "value", "distance"},
                             [&](const char* part) { return word.find(part) != std::string::npos; });
}

bool names_a_supply(std::string_view name) {
  return has_word(name,
                  " supply supplies capacity capacities available availability stock production a_i"
                  " angebot vorrat kapazität offre disponibilité oferta disponibilidad offerta disponibilità aanbod"
                  " podaż nabídka utbud tarjonta arz penawaran запас Запас запасы Запасы предложение Предложение"
                  " 供給 供給量 供应 供应量 产量 공급 공급량 ");
}

bool names_a_demand(std::string_view name) {
  return has_word(name,
                  " demand demands requirement requirements required need needs b_j"
                  " nachfrage bedarf demande besoin besoins demanda procura domanda vraag"
                  " popyt poptávka efterfrågan kysyntä talep permintaan спрос Спрос потребность Потребность"
                  " потребности Потребности 需要 需要量 需求 需求量 销量 수요 수요량 ");
}

bool names_an_amount(std::string_view name) { return names_a_supply(name) || names_a_demand(name); }

bool names_a_total(std::string_view name) {
  return has_word(name, " total totals sum all summe gesamt totale totaal итого Итого всего Всего 合計 合计 ");
}

bool is_a_total(std::string_view name) {
  return is_word(name, " total totals sum summe gesamt totale totaal итого Итого всего Всего 合計 合计 ") ||
         folded(name).starts_with("total ") || folded(name).ends_with(" total");
}

bool names_a_capacity(std::string_view name) { return is_word(name, " capacity capacities "); }

bool names_a_floor(std::string_view name) { return is_word(name, " min minimum floor floors lower "); }

bool names_a_max(std::string_view name) { return is_word(name, " max maximum upper "); }

bool names_a_carrier(std::string_view name) {
  return is_word(name,
                 " carrier haulier hauler mode operator shipper forwarder provider contract service lane spediteur"
                 " transporteur transportista ");
}

bool names_a_start(std::string_view name) {
  return has_word(spaced(name), " from origin source tail start von de desde ");
}

bool names_an_end(std::string_view name) {
  return has_word(spaced(name), " to destination dest target sink head end nach vers hasta ");
}

bool names_a_limit(std::string_view name) {
  return has_word(spaced(name),
                  " capacity cap limit min max minimum maximum lower upper floor least most amount quantity qty ") ||
         names_an_amount(name) || names_an_amount(spaced(name));
}

bool names_a_remark(std::string_view name) {
  return is_word(name,
                 " remark remarks note notes comment comments bemerkung bemerkungen anmerkung kommentar remarque"
                 " remarques commentaire observaciones comentarios opmerking примечание Примечание 備考 备注 비고 ");
}

bool names_an_index(std::string_view name) {
  const std::string text = folded(spaced(name));
  return text.ends_with(" id") || text.ends_with(" index") || text.starts_with("unnamed:") ||
         is_word(name,
                 " # id index no no. nr nr. row year month week day period time slot shift stage scan frame via ");
}

bool names_a_count(std::string_view name) {
  return name == "n" || name == "m" || name.ends_with('=') ||
         has_word(name,
                  " number count size rows columns sources destinations origins plants markets workers jobs tasks ");
}

// Every word must be a harmless one: "on time loads" has a measure in it, and is none.
bool names_a_measure(std::string_view name) {
  const std::string text = folded(spaced(name.substr(0, name.find_first_of("(["))));
  if (names_a_limit(text)) return false;
  if (has_word(text, " cost costs price prices profit distance ")) return true;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find(' ', start), text.size());
    if (!is_word(text.substr(start, end - start),
                 " km kilometres kilometers miles mi dist hours hrs minutes days time duration lat lon latitude "
                 "longitude value"
                 " travel transit lead driving road in from to ")) {
      return false;
    }
  }
  return !text.empty();
}

bool is_a_missing_value(std::string_view field) {
  return field.starts_with('#') || field.starts_with("error #") ||
         is_word(field, " na n/a n.a. nan none nil x ? closed forbidden blocked true false ");
}

bool is_a_sentence(std::string_view field) {
  constexpr std::ptrdiff_t least_spaces = 4;
  return field.starts_with("# ") || field.starts_with('*') || field.find(": ") != std::string_view::npos ||
         std::ranges::count(field, ' ') >= least_spaces;
}

}  // namespace axial::io
