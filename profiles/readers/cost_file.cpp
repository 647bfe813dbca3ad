#include "profiles/readers/cost_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <limits>
#include <stdexcept>

#include "profiles/costs/operations.hpp"
#include "profiles/readers/collector.hpp"
#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/roles/read_sheet.hpp"

namespace optbench {
namespace {

void check_file_size(const std::filesystem::path& file, std::uintmax_t size) {
  if (size <= largest_cost_file) return;
  throw std::invalid_argument(
      fmt::format("{}: a cost table may have at most {} MB", file.string(), largest_cost_file / 1'000'000));
}

// The joined table's names and repeats, with no run in it yet.
CostTable empty_join(const std::vector<CostFile>& files, readers::NameIndex& problems,
                     readers::NameIndex& solvers) {
  const int repeats = files.front().table.repeats;
  for (const CostFile& file : files) {
    if (file.table.repeats != repeats) {
      throw std::invalid_argument(fmt::format("the number of repeats is {} in {} but {} in {}", repeats,
                                              files.front().name, file.table.repeats, file.name));
    }
    for (const std::string& name : file.table.problems) problems.add(name);
    for (const std::string& name : file.table.solvers) solvers.add(name);
  }
  const std::string excess =
      readers::too_many_costs(problems.names().size(), solvers.names().size(), repeats);
  if (!excess.empty()) throw std::invalid_argument(excess);
  CostTable joined(problems.names(), {}, solvers.names(), repeats);
  std::fill(joined.costs.begin(), joined.costs.end(), std::numeric_limits<double>::quiet_NaN());
  return joined;
}

void join_size(int& joined, const CostFile& file, int problem) {
  const int size = file.table.sizes[problem];
  if (size > 0 && joined > 0 && size != joined) {
    throw std::invalid_argument(fmt::format("{}: {} has n = {} here and {} in an earlier source", file.name,
                                            readers::cited(file.table.problems[problem]), size, joined));
  }
  joined = std::max(joined, size);
}

void join_runs(CostTable& joined, int row, int column, const CostFile& file, int problem, int solver) {
  for (int repeat = 0; repeat < joined.repeats; ++repeat) {
    const double cost = file.table.at(problem, solver, repeat);
    if (std::isnan(cost)) continue;
    if (!std::isnan(joined.at(row, column, repeat))) {
      throw std::invalid_argument(
          fmt::format("{}: {} on {} is also in an earlier source; rename the solver in one", file.name,
                      readers::cited(joined.solvers[column]), readers::cited(joined.problems[row])));
    }
    joined.at(row, column, repeat) = cost;
  }
}

// A function that comes in several sizes in one file is named with its size in all.
void name_sizes_alike(std::vector<CostFile>& files) {
  std::set<std::string> sized;
  for (const CostFile& file : files) sized.insert(file.sized_functions.begin(), file.sized_functions.end());
  for (CostFile& file : files) {
    for (std::size_t row = 0; row < file.table.problems.size() && !sized.empty(); ++row) {
      std::string& name = file.table.problems[row];
      if (file.table.sizes[row] > 0 && sized.contains(name_key(name)))
        name = sized_name(name, file.table.sizes[row]);
    }
  }
}

// Brings a table of any other form into that of fields between separators.
void convert_form(readers::Source& source, TableOptions& options) {
  using namespace readers;
  if (is_json(source.text)) {
    source.text = from_json(source);
  } else if (is_gams_trace(source)) {
    source.text = from_gams_trace(source, options);
  } else if (is_latex(source.text)) {
    source.text = from_latex(source);
  } else if (std::string barred = without_box_lines(source.text); is_markdown(barred)) {
    source.text = std::move(barred);
    source.text = from_markdown(source);
  } else if (is_markdown(source.text)) {
    source.text = from_markdown(source);
  } else if (const auto header_line = header_of_exported_text(source.text)) {
    source.text = from_aligned_text(source.text, *header_line);
  }
}

}  // namespace

std::string sized_name(std::string_view function, int n) { return fmt::format("{}:n={}", function, n); }

CostFile parse_cost_file(std::string_view bytes, const std::string& name, const TableOptions& options) {
  const bool is_workbook = readers::is_workbook(bytes);
  readers::Source source =
      readers::decode(is_workbook ? readers::from_workbook(bytes, {name}, options.sheet) : bytes, name);
  if (readers::strip(source.text).empty()) source.refuse(1, "the file is empty");
  TableOptions settled = options;
  if (!is_workbook) {
    if (readers::is_perprof(source) && !readers::is_markdown(source.text))
      return readers::read_perprof(source);
    convert_form(source, settled);
  }
  CostFile file = readers::read_sheet(source, settled, readers::read_grid(source));
  if (is_workbook) file.options_used.insert("--sheet");
  return file;
}

void refuse_idle_options(const TableOptions& options, const std::set<std::string>& used) {
  const auto check = [&](bool is_given, const std::string& option, std::string_view lack) {
    if (is_given && !used.contains(option))
      throw std::invalid_argument(fmt::format("{} finds nothing to act on: {}", option, lack));
  };
  constexpr std::string_view no_titles = "perprof-py's form has no titles";
  check(!options.sheet.empty(), "--sheet", "no table is a workbook");
  check(!options.where.empty(), "--where", no_titles);
  check(!options.problem.empty(), "--problem-column", no_titles);
  check(!options.solver.empty(), "--solver-column", no_titles);
  check(!options.cost.empty(), "--cost", "no table has such a column; histories take a sum with --metric");
  check(!options.status.empty() && name_key(options.status) != "none", "--status",
        "histories are judged by their values, and perprof-py's form by its settings");
  check(!options.success.empty(), "--success",
        "no run has the status " + readers::cited_list(options.success) +
            "; if the column of statuses was not found, name it with --status");
  for (const std::string& name : options.summary_rows)
    check(name != "none", "--summary-rows " + readers::cited(name_key(name)), "no row has that name");
}

CostFile read_cost_file(const std::filesystem::path& file, const TableOptions& options) {
  if (std::filesystem::is_regular_file(file)) check_file_size(file, std::filesystem::file_size(file));
  std::ifstream in(file, std::ios::binary);
  if (!in)
    throw std::invalid_argument(fmt::format("cannot read {}: {}", file.string(), std::strerror(errno)));
  // In pieces, as a pipe has no size to check beforehand.
  std::string bytes;
  for (std::array<char, 1 << 16> piece{}; in.read(piece.data(), piece.size()) || in.gcount() > 0;) {
    bytes.append(piece.data(), in.gcount());
    check_file_size(file, bytes.size());
  }
  return parse_cost_file(bytes, file.string(), options);
}

CostTable join_cost_files(std::vector<CostFile> files) {
  if (files.size() == 1) return std::move(files.front().table);
  name_sizes_alike(files);
  readers::NameIndex problems;
  readers::NameIndex solvers;
  CostTable joined = empty_join(files, problems, solvers);
  for (const CostFile& file : files) {
    std::vector<int> columns;
    columns.reserve(file.table.solvers.size());
    for (const std::string& name : file.table.solvers) columns.push_back(solvers.add(name));
    for (int problem = 0; problem < file.table.problems.size(); ++problem) {
      const int row = problems.add(file.table.problems[problem]);
      join_size(joined.sizes[row], file, problem);
      for (int solver = 0; solver < columns.size(); ++solver)
        join_runs(joined, row, columns[solver], file, problem, solver);
    }
  }
  return joined;
}

}  // namespace optbench
