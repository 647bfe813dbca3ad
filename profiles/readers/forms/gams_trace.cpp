#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/records.hpp"
#include "support/text/text.hpp"

namespace optbench::readers {
namespace {

// What a trace holds when it does not say.
constexpr std::string_view usual_trace_record =
    "InputFileName,ModelType,SolverName,NLP,MIP,JulianDate,Direction,NumberOfEquations,NumberOfVariables,"
    "NumberOfDiscreteVariables,NumberOfNonZeros,NumberOfNonlinearNonZeros,OptionFile,ModelStatus,"
    "SolverStatus,"
    "ObjectiveValue,ObjectiveValueEstimate,SolverTime,NumberOfIterations,NumberOfDomainViolations,"
    "NumberOfNodes,#User1";
constexpr const char* both_statuses = "ModelStatus/SolverStatus";

std::vector<std::string> trace_fields(std::string_view line) { return split(line.substr(0, 100'000), ','); }

// The definition runs over the comment lines that a comma joins.
std::vector<std::string> trace_titles(std::string_view text) {
  std::string definition;
  for (int line = 0; line < most_lines_searched && !text.empty(); ++line) {
    const std::string_view whole = take_line(text);
    if (!whole.starts_with('*')) continue;
    const std::string_view comment = strip(whole.substr(1));
    const bool starts = definition.empty() && comment.find("InputFileName") != std::string_view::npos;
    if (starts || (!definition.empty() && (definition.ends_with(',') || comment.starts_with(',')))) {
      definition += comment;
    } else if (!definition.empty()) {
      break;
    }
  }
  std::vector<std::string> titles = trace_fields(definition.empty() ? usual_trace_record : definition);
  std::erase(titles, "");
  return titles;
}

}  // namespace

bool is_gams_trace(const Source& source) {
  std::string_view text = source.text;
  const std::string_view first = take_line(text);
  if (first.starts_with('*'))
    return source.text.substr(0, 4096).find("InputFileName") != std::string::npos ||
           source.name.ends_with(".trc");
  const std::vector<std::string> fields = trace_fields(first);
  return fields.size() >= 21 &&
         is_one_of(fields[1], "|lp|mip|rmip|nlp|dnlp|minlp|rminlp|qcp|miqcp|rmiqcp|mcp|cns|mpec|");
}

std::string from_gams_trace(Source& source, TableOptions& options) {
  std::vector<std::string> titles = trace_titles(source.text);
  const std::size_t width = titles.size();
  const auto place = [&](const char* title) -> std::size_t {
    return std::ranges::find(titles, title) - titles.begin();
  };
  for (const char* needed : {"InputFileName", "SolverName", "ModelStatus", "SolverStatus"}) {
    if (place(needed) == width) source.refuse(1, fmt::format("the trace's records have no field {}", needed));
  }
  const bool examined = place("WhatPoint") < width;
  if (options.problem.empty()) options.problem = {"InputFileName"};
  if (options.cost.empty() && options.metric.empty() && place("SolverTime") < width)
    options.cost = "SolverTime";
  if (options.status.empty()) options.status = both_statuses;
  // Optimal, locally optimal, and the three ways in which a square system is solved.
  if (options.status == both_statuses && options.success.empty())
    options.usual_success = {"1/1", "2/1", "15/1", "16/1", "17/1"};
  if (options.summary_rows.empty()) options.summary_rows = {"none"};
  titles.emplace_back(both_statuses);

  RowWriter rows(source);
  rows.add(1, titles);
  std::set<std::vector<std::string>> solves;
  std::string_view rest = source.text;
  for (int line = 1; !rest.empty(); ++line) {
    const std::string_view text = strip(take_line(rest));
    if (text.empty() || text.starts_with('*')) continue;
    std::vector<std::string> fields = trace_fields(text);
    // The last field is the user's comment, which may be absent or hold commas.
    if (titles[width - 1].starts_with('#') && fields.size() + 1 >= width) fields.resize(width);
    if (fields.size() != width) {
      source.refuse(line, fmt::format("the record has {} fields, and the trace's definition has {}",
                                      fields.size(), width));
    }
    // Examiner writes a solve's record once for each point that it checks.
    if (examined && !solves.emplace(fields.begin(), fields.begin() + place("WhatPoint")).second) continue;
    fields.push_back(fields[place("ModelStatus")] + '/' + fields[place("SolverStatus")]);
    rows.add(line, fields);
  }
  return rows.take();
}

}  // namespace optbench::readers
