#include "harness/python/binding/frames.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <unordered_map>

#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/keywords.hpp"

namespace optbench::python {
namespace {

double number_in_cell(const Cell& cell) {
  if (const auto* whole = std::get_if<std::int64_t>(&cell)) return static_cast<double>(*whole);
  const auto* real = std::get_if<double>(&cell);
  return real != nullptr ? *real : std::numeric_limits<double>::quiet_NaN();
}

class FrameColumn {
 public:
  void add(const Cell& cell) {
    const auto* text = std::get_if<std::string>(&cell);
    if (text == nullptr && known_.empty()) {
      is_whole_ = is_whole_ && std::holds_alternative<std::int64_t>(cell);
      return numbers_.push_back(number_in_cell(cell));
    }
    for (const double earlier : std::exchange(numbers_, {})) add_text(spelled(earlier));
    add_text(text != nullptr ? *text : spelled(number_in_cell(cell)));
  }

  nb::object values() const {
    if (numbers_.empty()) return texts_;
    const nb::object array = to_array(std::span<const double>(numbers_));
    return is_whole_ ? array.attr("astype")("int64") : array;
  }

 private:
  static std::string spelled(double number) { return std::isnan(number) ? "" : fmt::to_string(number); }

  // A history names the same few problems and solvers millions of times.
  void add_text(const std::string& text) {
    nb::object& shared = known_[text];
    if (!shared.is_valid()) shared = lenient_text(text);
    texts_.append(shared);
  }

  std::vector<double> numbers_;
  bool is_whole_ = true;
  nb::list texts_;
  std::unordered_map<std::string, nb::object> known_;
};

}  // namespace

nb::list columns_of(const StreamedTable& table) {
  std::vector<FrameColumn> columns(table.columns.size());
  const Cell gap;
  table.rows([&](const std::vector<Cell>& row) {
    for (std::size_t j = 0; j < columns.size(); ++j) columns[j].add(j < row.size() ? row[j] : gap);
  });
  nb::list named;
  for (std::size_t j = 0; j < columns.size(); ++j)
    named.append(nb::make_tuple(lenient_text(table.columns[j]), columns[j].values()));
  return named;
}

nb::dict record_of(const std::vector<std::string>& columns, const std::vector<Cell>& row) {
  nb::dict record;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const auto* text = std::get_if<std::string>(&row[j]);
    const double number = number_in_cell(row[j]);
    const bool is_count = number == std::floor(number) && std::abs(number) < 1e15;
    record[columns[j].c_str()] = text != nullptr          ? lenient_text(*text)
                                 : !std::isfinite(number) ? nb::none()
                                 : is_count               ? nb::cast(static_cast<std::int64_t>(number))
                                                          : nb::cast(number);
  }
  return record;
}

}  // namespace optbench::python
