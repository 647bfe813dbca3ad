#include "harness/cli/results_output.hpp"

#include <iostream>
#include <stdexcept>

#include "profiles/figures/figure_file.hpp"
#include "support/text/unicode.hpp"

namespace optbench {

void print_note(const std::string& note) { std::cerr << printable(note) << '\n'; }

void print_messages(const std::vector<std::string>& notes, const std::vector<std::string>& warnings) {
  for (const std::string& note : notes) print_note(note);
  for (const std::string& warning : warnings) print_note("warning: " + warning);
}

void print_table(const StreamedTable& table, TableFormat format) {
  if (!table.caption.empty() && (format == TableFormat::csv || format == TableFormat::json)) {
    std::cerr << table.caption << '\n';
  }
  write_table(std::cout, table, format);
}

void print_table(Table table, TableFormat format) { print_table(streamed(std::move(table)), format); }

void print_review(const CampaignReview& review, TableFormat format) {
  print_table(review.summary, format);
  print_messages({}, review.warnings);
  print_messages(review.faults, {});
  if (!review.failure.empty()) throw std::runtime_error(review.failure);
}

void write_drawing(const Drawing& drawing, const std::string& file) {
  const std::string warning = figures::write_figure(drawing.figure(), drawing.data, file);
  print_note(warning.empty() ? "wrote " + file : "warning: " + warning);
}

}  // namespace optbench
