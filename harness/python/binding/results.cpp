#include <nanobind/stl/string.h>

#include <sstream>

#include "harness/api/archive/archiving.hpp"
#include "harness/api/archive/verification.hpp"
#include "harness/api/comparison.hpp"
#include "harness/api/figures.hpp"
#include "harness/api/listing.hpp"
#include "harness/api/python_words.hpp"
#include "harness/api/ranks.hpp"
#include "harness/api/reporting.hpp"
#include "harness/api/tabulation.hpp"
#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/drawer.hpp"
#include "harness/python/binding/frames.hpp"
#include "harness/python/binding/keywords.hpp"
#include "harness/python/binding/parts.hpp"

// The operations on results. Each returns its result, and then its notes and warnings.

namespace optbench::python {
namespace {

const Catalogue& known_problems() { return built_in_registry().problems; }

nb::tuple table_columns(nb::handle folders, const std::string& what, const nb::dict& keywords) {
  const Tabulation result =
      tabulate_results(texts_of(folders), what, options_of("export", keywords), known_problems());
  return nb::make_tuple(columns_of(result.table), messages_of({result.table.caption}, result.warnings));
}

nb::tuple table_text(nb::handle folders, const std::string& what, const nb::dict& keywords) {
  const Options options = options_of("export", keywords);
  const Tabulation result = tabulate_results(texts_of(folders), what, options, known_problems());
  std::ostringstream text;
  write_table(text, result.table, options.format(true));
  return nb::make_tuple(lenient_text(text.view()), messages_of({}, result.warnings));
}

nb::dict returned_points(nb::handle folders) {
  const JoinedRuns source = open_folders(texts_of(folders), {}, known_problems());
  const CampaignRecord& campaign = source.campaign();
  nb::dict points;
  source.for_each_run([&](const RunRecord& run) {
    if (run.x.empty()) return;
    points[nb::make_tuple(lenient_text(campaign.problems[run.problem].name),
                          lenient_text(campaign.solvers[run.solver].name), run.seed)] =
        nb::make_tuple(to_array(run.x), run.multipliers.empty() ? nb::none() : to_array(run.multipliers));
  });
  return points;
}

nb::tuple compare_pair(nb::handle paths, nb::handle names, const nb::dict& keywords, nb::handle painter) {
  const Options options = options_of("compare", keywords);
  const PairComparison pair = compare_results(texts_of(paths), texts_of(names), options, known_problems());
  if (!painter.is_none()) paint_drawing(pair.drawing, painter, options.values("out"));
  nb::list changes;
  for (const StatusChange& change : pair.status_changes) {
    changes.append(nb::make_tuple(lenient_text(change.problem), change.repeat,
                                  lenient_text(to_string(change.a)), lenient_text(to_string(change.b))));
  }
  nb::dict facts = record_of(pair.row.columns, pair.row.rows.front());
  facts["status_changes"] = changes;
  facts["regression"] = pair.regression.empty() ? nb::none() : lenient_text(pair.regression);
  facts["_text"] = lenient_text(in_python_words(pair.text));
  return nb::make_tuple(facts, messages_of(pair.drawing.notes, pair.drawing.warnings));
}

nb::tuple rank_all(nb::handle paths, const nb::dict& keywords) {
  const Options options = options_of("rank", keywords);
  const Ranks ranks = rank_results(texts_of(paths), options, known_problems());
  const std::string text = ranks_text(ranks, options.format(true));
  return nb::make_tuple(columns_of(ranks.solvers), columns_of(ranks.pairs), ranks.friedman_p,
                        lenient_text(options.has("format") ? text : in_python_words(text)),
                        messages_of(ranks.notes, ranks.warnings));
}

nb::tuple paint_profile(nb::handle paths, const nb::dict& keywords, nb::handle painter) {
  const Options options = options_of("profile", keywords);
  const Drawing drawing = draw_results(texts_of(paths), options, known_problems());
  paint_drawing(drawing, painter, options.values("out"));
  return messages_of(drawing.notes, drawing.warnings);
}

nb::tuple report_page(nb::handle folders, const nb::dict& keywords) {
  const WrittenReport report =
      report_results(texts_of(folders), options_of("report", keywords), known_problems());
  const std::string file = report.file.string();
  return nb::make_tuple(nb::bytes(file.data(), file.size()), messages_of({}, report.judgement.warnings));
}

nb::tuple archive_folders(nb::handle folders, const nb::dict& keywords) {
  return messages_of({},
                     archive_results(texts_of(folders), options_of("archive", keywords), known_problems()));
}

nb::tuple verify_file(nb::handle file, const nb::dict& keywords, nb::handle own_command,
                      nb::handle announce) {
  const Verification result = verify_archive(
      texts_of(nb::make_tuple(file)).front(), options_of("verify", keywords),
      {.command = texts_of(own_command)}, [&](const std::string& line) { announce(lenient_text(line)); });
  std::ostringstream differences;
  if (!result.differences.rows.empty()) write_table(differences, result.differences, TableFormat::table);
  return nb::make_tuple(result.passes(), lenient_text(differences.view()),
                        messages_of({result.verdict}, result.warnings));
}

nb::list problem_columns(const nb::dict& keywords) {
  const Options options = options_of("list", keywords);
  return columns_of(streamed(problem_list(built_in_registry(), options.list("problems"), options)));
}

nb::list solver_columns(const std::string& name) {
  return columns_of(
      streamed(name.empty() ? solver_list(built_in_registry()) : solver_options(built_in_registry(), name)));
}

}  // namespace

void bind_results(nb::module_& module) {
  module.def("table_columns", table_columns);
  module.def("table_text", table_text);
  module.def("returned_points", returned_points);
  module.def("compare", compare_pair, nb::arg(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("rank", rank_all);
  module.def("profile", paint_profile);
  module.def("report", report_page);
  module.def("archive", archive_folders);
  module.def("verify", verify_file);
  module.def("problem_columns", problem_columns);
  module.def("solver_columns", solver_columns);
}

}  // namespace optbench::python
