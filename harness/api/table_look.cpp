#include "harness/api/table_look.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "harness/api/requests.hpp"
#include "profiles/figures/text.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

double rounded_to_digits(double value, int digits) {
  if (!std::isfinite(value)) return value;
  // A count keeps all its digits before the point.
  if (std::abs(value) >= std::pow(10, digits - 1) && std::abs(value) < 1e6) return std::round(value);
  const double rounded = parse_real(fmt::format("{:.{}e}", value, digits - 1)).value_or(value);
  // A share of 1 says that nothing failed.
  return rounded == 1 && value < 1 ? 1 - std::pow(10, -digits) : rounded;
}

}  // namespace

TableLook::TableLook(const Options& options, const std::vector<std::string>& solvers)
    : format_(options.format(true)),
      labels_(read_by_solver(options, "label", solvers)),
      has_math_(options.has("math")),
      digits_(static_cast<int>(options.integer("digits", 0, 1, 6))),
      width_(options.real("width", Typesetting().width, 150, 5000)) {
  std::set<std::string> seen;
  for (const std::string& label : labels_of(solvers)) {
    if (!seen.insert(label).second)
      throw std::invalid_argument(fmt::format("--label would call two solvers '{}'", quotable(label)));
  }
}

std::vector<std::string> TableLook::labels_of(std::vector<std::string> solvers) const {
  for (std::string& solver : solvers) {
    if (const auto label = labels_.find(solver); label != labels_.end()) solver = label->second;
  }
  return solvers;
}

// 0 keeps all.
int TableLook::digits_in(const std::string& column) const {
  if (column == "tau" || column == "within") return 0;
  return digits_ > 0 ? digits_ : is_for_paper() && column != "f" ? 3 : 0;
}

StreamedTable TableLook::applied_to(StreamedTable table, bool has_names) const {
  table.typesetting.width = width_;
  for (const auto& entry : labels_) {
    if (has_math_) table.typesetting.formulas[entry.second] = figures::as_latex({entry.second, true});
  }
  if (labels_.empty() && digits_ == 0 && !is_for_paper()) return table;
  table.rows = [look = *this, columns = table.columns, has_names,
                rows = std::move(table.rows)](const RowVisitor& visit) {
    rows([&](std::vector<Cell> row) {
      for (std::size_t j = 0; j < std::min(row.size(), columns.size()); ++j) {
        if (auto* real = std::get_if<double>(&row[j]); real != nullptr && look.digits_in(columns[j]) > 0)
          *real = rounded_to_digits(*real, look.digits_in(columns[j]));
        if (auto* name = std::get_if<std::string>(&row[j]);
            name != nullptr && has_names && columns[j] == "solver")
          *name = look.labels_of({*name}).front();
      }
      visit(row);
    });
  };
  return table;
}

}  // namespace optbench
