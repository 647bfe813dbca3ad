#include "harness/studies/experiment/printed.hpp"

#include <algorithm>
#include <stdexcept>

#include "harness/store/embedded_files.hpp"
#include "optbench/solvers/problem.hpp"
#include "profiles/readers/records.hpp"
#include "support/text/text.hpp"

namespace optbench {

double PrintedRow::number(const std::string& column) const {
  return text(column).empty() ? not_a_number : parse_real(text(column)).value();
}

PrintedRows printed_rows(const std::string& name) {
  return embedded_rows("harness/studies/published/" + name + ".csv");
}

PrintedRows embedded_rows(const std::string& file) {
  readers::RecordReader reader(embedded_file(file), ',');
  readers::Record header;
  reader.next(header);
  PrintedRows rows;
  for (readers::Record record; reader.next(record);) {
    if (record.fault != nullptr || record.fields.size() != header.fields.size()) {
      throw std::runtime_error(file + ':' + std::to_string(record.line) +
                               ": the row does not fit the header");
    }
    PrintedRow& row = rows.emplace_back();
    for (std::size_t j = 0; j < header.fields.size(); ++j) row.fields[header.fields[j]] = record.fields[j];
  }
  return rows;
}

PrintedRows rows_where(PrintedRows rows, const std::string& column, const std::string& value) {
  std::erase_if(rows, [&](const PrintedRow& row) { return row.text(column) != value; });
  return rows;
}

Table printed_notes(const PrintedRows& rows) {
  std::vector<std::string> notes;
  std::map<std::string, std::vector<std::string>> concerns;
  for (const PrintedRow& row : rows) {
    const std::string& problem = row.text("problem");
    if (problem.empty() || row.text("note").empty()) continue;
    for (const std::string& note : split(row.text("note"), ';')) {
      std::vector<std::string>& problems = concerns[note];
      if (problems.empty()) notes.push_back(note);
      if (std::ranges::find(problems, problem) == problems.end()) problems.push_back(problem);
    }
  }
  Table table{.columns = {"Note", "Problems"},
              .caption = "Our notes on the printed rows. They are readings of the paper, not measurements."};
  for (const std::string& note : notes) table.rows.push_back({note, joined(concerns[note])});
  return table;
}

}  // namespace optbench
