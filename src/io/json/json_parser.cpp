// Builds a JsonDocument from RapidJSON's events.
#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <optional>

#include "axial/error.hpp"
#include "io/json/json_tree.hpp"

namespace axial::io {

// RapidJSON fixes the capitalised names in this file.

/// RapidJSON refuses numbers beyond the range of a double, even when it is asked only for their text. So this stream
/// shows it every number, Infinity and NaN as "0", and keeps the text.
class MaskedStream {
 public:
  using Ch = char;
  explicit MaskedStream(std::string_view text) : text_(text) { look(); }

  [[nodiscard]] char Peek() const { return shown_; }
  char Take() {
    const char taken = shown_;
    if (is_number_) number_ = text_.substr(start_, end_ - start_);
    if (taken == '"' && !escaped_ && !std::exchange(in_string_, !in_string_)) string_start_ = start_;
    escaped_ = in_string_ && taken == '\\' && !escaped_;
    start_ = end_;
    look();
    return taken;
  }
  [[nodiscard]] std::size_t Tell() const { return start_; }
  static char* PutBegin() { return nullptr; }  // these three serve only parsing in place
  static void Put(char /*letter*/) {}
  static std::size_t PutEnd(char* /*begin*/) { return 0; }

  [[nodiscard]] std::string_view last_number() const { return number_; }
  [[nodiscard]] std::size_t last_string_start() const { return string_start_; }

 private:
  static bool is_numeric(char letter) {
    return (letter >= '0' && letter <= '9') || letter == '-' || letter == '+' || letter == '.';
  }
  static bool is_letter(char letter) { return (letter | 32) >= 'a' && (letter | 32) <= 'z'; }

  void look() {
    shown_ = start_ < text_.size() ? text_[start_] : '\0';
    end_ = std::min(start_ + 1, text_.size());
    is_number_ = !in_string_ && (is_numeric(shown_) || shown_ == 'I' || shown_ == 'N' || shown_ == 'i');
    if (!is_number_) return;
    shown_ = '0';
    while (end_ < text_.size() && (is_numeric(text_[end_]) || is_letter(text_[end_]) || text_[end_] == '/')) ++end_;
  }

  std::string_view text_;
  std::string_view number_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t string_start_ = 0;
  char shown_ = 0;
  bool is_number_ = false;
  bool in_string_ = false;
  bool escaped_ = false;
};

/// Checks that nested arrays form a box, while their entries go into a table.
class TensorBuilder {
 public:
  /// `entry_noun` is what error messages call an entry.
  explicit TensorBuilder(std::string_view entry_noun) : noun(entry_noun) {}

  std::string_view noun;
  CostTableBuilder costs;

  void open() {
    if (!shape_.empty() && counts_.size() == shape_.size()) {
      throw InputError(fmt::format("expected a {}, as beside it, not an array", noun));
    }
    if (!counts_.empty()) ++counts_.back();
    counts_.push_back(0);
  }

  void count_entry() {
    if (shape_.empty()) shape_.resize(counts_.size());
    if (counts_.size() != shape_.size()) throw InputError(fmt::format("expected an array of {}s, as beside it", noun));
    ++counts_.back();
  }

  /// Closes one array. Returns true if it was the outermost.
  bool close() {
    if (counts_.back() == 0 && counts_.size() > 1) throw InputError(fmt::format("an array of {}s is empty", noun));
    if (shape_.empty()) shape_.resize(1);
    std::size_t& size = shape_[counts_.size() - 1];
    if (size != 0 && size != counts_.back()) {
      throw InputError(fmt::format("this array has {} entries, but those before it have {}", counts_.back(), size));
    }
    size = counts_.back();
    counts_.pop_back();
    return counts_.empty();
  }

  Tensor finish() && { return {shape_, std::move(costs).finish()}; }

 private:
  Shape shape_;
  std::vector<std::size_t> counts_;
};

class JsonHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonHandler> {
 public:
  JsonHandler(JsonDocument& document, const JsonDocument::StepReader& read_step)
      : document_(document), read_step_(read_step), stream_(document.text_.bytes), open_(1) {}

  void parse() {
    rapidjson::ParseResult result;
    try {
      result = rapidjson::Reader().Parse<rapidjson::kParseTrailingCommasFlag>(stream_, *this);
    } catch (const InputError& error) {
      if (is_in_reader_) throw;  // it has its place already
      document_.text_.fail_at(offset_, error.what());
    }
    if (!result) {
      const bool at_end = result.Offset() >= document_.text_.bytes.size();
      document_.text_.fail_at(
          result.Offset(),
          at_end ? "the JSON ends too early" : std::string("bad JSON: ") + rapidjson::GetParseError_En(result.Code()));
    }
    document_.root_ = std::move(open_[0].items[0]);
  }

  bool Null() { return scalar(Json::Kind::null, "null", stream_.Tell() - 4); }
  bool Bool(bool value) {
    return scalar(Json::Kind::boolean, value ? "true" : "false", stream_.Tell() - (value ? 4 : 5));
  }
  bool Default() {
    return scalar(Json::Kind::number, stream_.last_number(), stream_.Tell() - stream_.last_number().size());
  }
  bool String(const char* text, rapidjson::SizeType length, bool /*copy*/) {
    return scalar(Json::Kind::string, {text, length}, stream_.last_string_start());
  }
  bool StartObject() { return open(Json::Kind::object); }
  bool StartArray() { return open(tensor_ || starts_tensor() ? Json::Kind::tensor : Json::Kind::array); }
  bool EndObject(rapidjson::SizeType /*count*/) { return close(); }
  bool EndArray(rapidjson::SizeType /*count*/) { return close(); }

 private:
  [[nodiscard]] bool starts_tensor() const {
    if (document_.content_ == JsonDocument::Content::bare_costs) return true;
    const Json& parent = open_.back();
    if (is_among_points()) return true;
    return document_.content_ == JsonDocument::Content::instance && parent.kind == Json::Kind::object &&
           is_table_key(folded(parent.items.back().text));
  }
  /// Each axis's points are a table of their own.
  [[nodiscard]] bool is_among_points() const {
    return document_.content_ == JsonDocument::Content::instance && open_.size() >= 3 &&
           open_[1].kind == Json::Kind::object && open_[2].kind == Json::Kind::array &&
           folded(open_[1].items.back().text) == "points";
  }
  static bool is_table_key(const std::string& key) {
    return key == "costs" || key == "cells" || key == "capacities" || key == "floors";
  }

  /// For the tensor that has just been opened.
  [[nodiscard]] std::string_view entry_noun() const {
    if (is_among_points()) return "coordinate";
    const std::vector<Json>& before = open_[open_.size() - 2].items;
    return before.empty() || folded(before.back().text) == "costs" ? "cost" : "number";
  }

  bool scalar(Json::Kind kind, std::string_view text, std::size_t offset) {
    offset_ = offset;
    if (!tensor_) return append({kind, static_cast<std::uint32_t>(offset), std::string(text)});
    tensor_->count_entry();
    document_.numbers_.add_cost(kind == Json::Kind::string ? document_.dialect_.standard(trimmed(text)) : text,
                                tensor_->costs);
    return true;
  }

  bool open(Json::Kind kind) {
    offset_ = stream_.Tell() - 1;
    if (++depth_ > limits::nesting) {
      throw InputError(fmt::format("nesting is past the limit of {} levels", limits::nesting));
    }
    if (tensor_ && kind == Json::Kind::object) {
      throw InputError(fmt::format("expected a {}, not an object", tensor_->noun));
    }
    if (!tensor_) open_.push_back({kind, static_cast<std::uint32_t>(offset_)});
    if (kind == Json::Kind::tensor) (tensor_ ? *tensor_ : tensor_.emplace(entry_noun())).open();
    return true;
  }

  bool close() {
    offset_ = stream_.Tell() - 1;
    --depth_;
    if (tensor_) {
      if (!tensor_->close()) return true;
      open_.back().text = std::to_string(document_.tensors_.size());
      document_.tensors_.push_back(std::move(*tensor_).finish());
      tensor_.reset();
    }
    Json value = std::move(open_.back());
    open_.pop_back();
    return append(std::move(value));
  }

  bool append(Json value) {
    if (read_step_ && open_.size() == 3 && open_[2].kind == Json::Kind::array && open_[1].kind == Json::Kind::object &&
        folded(open_[1].items.back().text) == "tree") {
      is_in_reader_ = true;
      read_step_(document_, value);
      is_in_reader_ = false;
      values_ = values_outside_;
      return true;
    }
    if (open_.size() == 2) values_outside_ = values_;
    if (++values_ > limits::json_values) {
      throw InputError(fmt::format("past the limit of {} values", limits::json_values));
    }
    if (document_.tensors_.size() > limits::terms) {
      throw InputError(fmt::format("past the limit of {} cost terms", limits::terms));
    }
    open_.back().items.push_back(std::move(value));
    return true;
  }

  JsonDocument& document_;
  const JsonDocument::StepReader& read_step_;
  MaskedStream stream_;
  std::vector<Json> open_;
  std::optional<TensorBuilder> tensor_;
  std::size_t offset_ = 0;  // where the current value starts in the text
  std::size_t depth_ = 0;
  std::size_t values_ = 0;
  std::size_t values_outside_ = 0;  // of the tree, whose steps count one at a time
  bool is_in_reader_ = false;
};

JsonDocument::JsonDocument(Source text, Content content, DecimalMark mark, const StepReader& read_step)
    : text_(std::move(text)),
      content_(content),
      numbers_(content == Content::certificate ? limits::certificate_digits : limits::digits),
      dialect_(mark, false) {
  JsonHandler(*this, read_step).parse();
}

}  // namespace axial::io
