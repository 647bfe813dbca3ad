#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/records.hpp"

namespace optbench::readers {
namespace {

// Reads the file twice: for the keys, which are the columns, and for the rows. Nothing is kept but the rows'
// text, however large the file.
class JsonRows final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit JsonRows(const Source& source)
      : source_(source), rows_(source), row_depth_(strip(source.text).starts_with('{') ? 3 : 2) {}

  std::string read() {
    nlohmann::json::sax_parse(source_.text, this);
    require(objects_ > 0);
    rows_.add(1, titles_);
    objects_ = 0;
    writes_ = true;
    nlohmann::json::sax_parse(source_.text, this);
    return rows_.take();
  }

  bool null() override { return set(""); }
  bool boolean(bool value) override { return set(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return set(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return set(std::to_string(value)); }
  bool number_float(number_float_t, const string_t& text) override { return set(text); }
  bool string(string_t& value) override { return set(value); }
  bool binary(binary_t&) override { return set(""); }

  bool start_array(std::size_t) override {
    if (open_.size() + 2 != row_depth_) set("[...]");
    open_ += '[';
    return true;
  }

  bool end_array() override {
    open_.pop_back();
    return true;
  }

  // The members of an object within a row are columns too, since one may be the status.
  bool start_object(std::size_t) override {
    if (open_.size() > row_depth_) set("{...}");
    open_ += '{';
    if (!is_in_row() || open_.size() != row_depth_) return true;
    if (objects_ > 0 && list_ != member_) {
      source_.refuse(1, fmt::format("both {} and {} are arrays of objects; keep one table in the file",
                                    cited(list_), cited(member_)));
    }
    list_ = member_;
    return true;
  }

  bool key(string_t& name) override {
    if (open_.size() == 1) member_ = name;
    if (open_.size() == row_depth_) title_ = outer_title_ = name;
    if (open_.size() == row_depth_ + 1) title_ = outer_title_.substr(0, 200) + '.' + name;
    return true;
  }

  bool end_object() override {
    if (is_in_row() && open_.size() == row_depth_) {
      ++objects_;
      if (writes_) rows_.add(objects_ + 1, cells_);
      for (std::size_t j = 0; writes_ && j < cells_.size(); ++j) cells_[j].clear();
    }
    open_.pop_back();
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception&) override {
    const std::string_view before = std::string_view(source_.text).substr(0, position);
    source_.refuse(1 + static_cast<int>(std::ranges::count(before, '\n')),
                   "this is not valid JSON, at " + cited(token));
  }

 private:
  void require(bool holds) const {
    if (!holds) source_.refuse(objects_ + 1, "a table in JSON is an array of objects, one a row");
  }

  bool is_in_row() const { return open_.starts_with(row_depth_ == 2 ? "[{" : "{[{"); }

  bool set(const std::string& text) {
    require(is_in_row() || row_depth_ == 3);
    if (!is_in_row() || open_.size() > row_depth_ + 1 || open_.back() != '{') return true;
    const auto [place, is_new] = columns_.try_emplace(title_, titles_.size());
    if (is_new) {
      if (titles_.size() == most_fields) source_.refuse(objects_ + 2, too_many_fields);
      titles_.push_back(title_);
      cells_.emplace_back();
    }
    if (writes_) cells_[place->second] = text;
    return true;
  }

  const Source& source_;
  RowWriter rows_;
  /// The rows are an array, or an array that is a member of an object.
  std::size_t row_depth_;
  /// The brackets that are open.
  std::string open_;
  /// The member of that object which is being read, and the one that has the rows.
  std::string member_;
  std::string list_;
  std::string outer_title_;
  std::string title_;
  std::unordered_map<std::string, std::size_t> columns_;
  std::vector<std::string> titles_;
  std::vector<std::string> cells_;
  int objects_ = 0;
  bool writes_ = false;
};

}  // namespace

bool is_json(std::string_view text) {
  text = strip(text);
  if (text.empty()) return false;
  const std::string_view inner = strip(text.substr(1));
  return (text.front() == '[' && (inner.starts_with('{') || inner.starts_with('[') || inner == "]")) ||
         (text.front() == '{' && inner.starts_with('"'));
}

std::string from_json(const Source& source) { return JsonRows(source).read(); }

}  // namespace optbench::readers
