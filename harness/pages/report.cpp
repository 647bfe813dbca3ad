#include "harness/pages/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "harness/analysis/judged_runs.hpp"
#include "harness/pages/page.hpp"
#include "harness/pages/page_data.hpp"
#include "harness/pages/ranking.hpp"
#include "harness/pages/remarks.hpp"
#include "harness/run/campaign/config_file.hpp"
#include "harness/store/embedded_files.hpp"
#include "harness/store/files.hpp"
#include "harness/store/problem_identity.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/profile_figure.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/escape.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

void add_summary(Page& page, const CostTable& costs) {
  page.section("Summary");
  Ranking ranking = rank_solvers(costs);
  ranking.table.caption = fmt::format(
      "Numbers of problems, out of {}{}. The ranking is by Solved, then by Cheapest.", costs.problems.size(),
      costs.repeats > 1 ? fmt::format(" (means of {} repeats)", costs.repeats) : "");
  page.table(ranking.table);
  if (costs.solvers.size() < 2) return;
  const double solved_by_any = count_solved(with_virtual_best(costs), static_cast<int>(costs.solvers.size()));
  page.paragraph(
      fmt::format("The virtual best solver, which takes the cheapest run on each problem, solves {}. {}",
                  readable_number(solved_by_any / costs.repeats), shifted_means_line(costs, usual_shift)));
  const Comparison top = compare_solvers(costs, ranking.order[0], ranking.order[1]);
  page.subheading("The first two");
  const std::string sentence = verdict(top);
  const char* kind = top.winner == Winner::neither ? "unclear" : is_trade_off(top) ? "trade-off" : "better";
  page.append(fmt::format("<p><strong class=\"verdict {}\">{}</strong></p>\n", kind, escape_html(sentence)));
  for (const std::string& line : comparison_lines(top)) page.paragraph(line);
}

void add_profile_pair(Page& page, const std::string& tolerance, const char* remark, const CostTable& costs,
                      const Cost& metric) {
  page.subheading(tolerance + remark);
  std::vector<std::string> charts;
  std::vector<std::string> remarks;
  for (const ProfileKind kind : {ProfileKind::performance, ProfileKind::data}) {
    const Profile profile = make_profile(costs, kind);
    if (kind == ProfileKind::performance) remarks = profile_remarks(profile, costs.problems.size());
    charts.push_back(fmt::format(
        R"(<figcaption>{} profile, {}</figcaption><script type="application/json" class="chart">{}</script>)",
        kind == ProfileKind::data ? "Data" : "Performance", tolerance,
        figure_json(profile_figure(profile, {.x_label = profile_label(kind, metric)}))));
  }
  page.figures(charts);
  if (!remarks.empty()) page.paragraph("Note: " + joined(remarks, "; ") + '.');
}

void add_profiles(Page& page, const RunSource& store, const ReportOptions& options,
                  const Judgement& judgement) {
  page.section("Profiles");
  page.paragraph(fmt::format(
      "Higher is better. A performance profile shows the share of problems solved within a factor of "
      "the cheapest solver's cost; a data profile, the share solved within a budget.{}",
      judgement.costs.repeats > 1 ? " Lines are means over the repeats, and bands their range." : ""));
  const std::set<double> used = tolerances_used(store, options.criterion, judgement);
  add_profile_pair(page, tolerance_words(used), ", as in the summary", judgement.costs,
                   options.criterion.metric);
  const bool stationary = !options.criterion.compares_values();
  for (const double tau :
       stationary ? std::vector{1e-2, 1e-4, 1e-6, 1e-8} : std::vector{1e-1, 1e-3, 1e-5, 1e-7}) {
    if (used == std::set{tau}) continue;
    Criterion criterion = options.criterion;
    criterion.tau = tau;
    add_profile_pair(page, tolerance_words({tau}), "", judge(store, criterion, options.solvers).costs,
                     criterion.metric);
  }
}

// Runs that ended alike share a row, and those that broke come first.
Table failures_table(const RunSource& store, const Judgement& judgement) {
  const CampaignRecord& campaign = store.campaign();
  const std::vector<std::string> shown = titles(campaign.problems);
  std::map<std::tuple<bool, int, Status, std::string>, std::vector<std::string>> groups;
  for (int place = 0; place < campaign.problems.size(); ++place) {
    const auto row =
        std::find(judgement.problems.begin(), judgement.problems.end(), place) - judgement.problems.begin();
    for (const RunRecord& run : selected_runs(store, judgement, place)) {
      const bool broke =
          run.status == Status::error || run.status == Status::crashed || run.status == Status::timeout;
      const bool unsolved =
          row < judgement.problems.size() &&
          !is_solved(judgement.costs.at(row, column_of(judgement, run), run.seed - campaign.seed));
      if (broke || unsolved) {
        groups[{!broke, run.solver, run.status, message_for_page(run.message)}].push_back(shown[place]);
      }
    }
  }
  Table table{{"Solver", "Status", "Runs", "Message", "Problems"}};
  for (auto& [group, problems] : groups) {
    const std::int64_t runs = problems.size();
    problems.erase(std::unique(problems.begin(), problems.end()), problems.end());
    table.rows.push_back({campaign.solvers[std::get<1>(group)].name,
                          std::string(to_string(std::get<2>(group))), runs, std::get<3>(group),
                          first_few(problems)});
  }
  return table;
}

void add_failures(Page& page, const RunSource& store, const Judgement& judgement) {
  page.section("Failures");
  Table failures = failures_table(store, judgement);
  failures.caption =
      "Runs that broke, then runs that did not pass the test. The status says why a run stopped, so a "
      "converged run can fail, as at a local minimum.";
  if (failures.rows.empty()) {
    page.paragraph("No run failed.");
  } else {
    page.append("<div class=\"wordy\">");
    page.table(failures);
    page.append("</div>\n");
  }
  if (judgement.problems.empty()) return;
  page.section("Unsolved problems");
  const std::vector<std::string> unsolved = unsolved_problems(judgement.costs);
  page.paragraph(unsolved.empty() ? "Each problem was solved by some solver."
                                  : fmt::format("No solver passed the test on {}: {}.",
                                                counted(std::ssize(unsolved), "problem"), joined(unsolved)));
}

std::string report_command_text(const JoinedRuns& folders, const ReportOptions& options) {
  const Criterion& criterion = options.criterion;
  std::string text = "optbench report";
  for (const RunsPart& part : folders.parts()) text += ' ' + quote_shell(part.origin.string());
  if (!options.subset.empty()) text += ' ' + options.subset;
  if (!options.solvers.empty()) text += " --solvers " + quote_shell(joined(options.solvers, ","));
  if (criterion.test) text += fmt::format(" --test {}", criterion.test->name);
  if (criterion.points != JudgedPoints::visited)
    text += " --judge " + judged_points_names()[static_cast<int>(criterion.points)];
  if (criterion.tau) text += fmt::format(" --tau {}", *criterion.tau);
  if (criterion.feasibility) text += fmt::format(" --feasibility {}", *criterion.feasibility);
  if (criterion.target == Target::found) text += " --target found";
  if (criterion.given) text += " --best " + quote_shell(criterion.given->file);
  if (criterion.metric != Metric::nf) text += " --metric " + quote_shell(criterion.metric.name());
  return text;
}

void add_rerun(Page& page, const JoinedRuns& store, const ReportOptions& options) {
  page.section("How to rerun");
  page.paragraph("The last command wrote this page. Any other repeats a campaign in a new folder.");
  std::string commands;
  std::string configurations;
  int again = 0;
  for (const RunsPart& part : store.parts()) {
    const std::string file = quote_shell((part.origin / "rerun.conf").string());
    commands += fmt::format("optbench run --config {} --out again{}\n", file,
                            ++again > 1 ? fmt::format("-{}", again) : "");
    configurations +=
        (store.parts().size() > 1 ? "# " + file + '\n' : "") + config_text(part.runs->campaign());
  }
  page.code(commands + report_command_text(store, options));
  page.append("<details><summary>What rerun.conf holds</summary>\n");
  page.code(configurations);
  page.append("</details>\n");
  Table origins{{"Started", "Version", "Compiler", "Machine"}};
  for (const Provenance& origin : store.provenance()) {
    origins.rows.push_back({origin.started, origin.version, origin.compiler, origin.machine});
  }
  page.table(origins);
}

void add_scripts(Page& page, const std::string& campaign) {
  page.append(R"(<script type="application/json" id="campaign">)" + campaign +
              "</script>\n<script>\n\"use strict\";\n");
  for (const std::string name : {"chart.js", "convergence.js", "runs.js", "report.js"}) {
    page.append(embedded_file("harness/pages/assets/" + name));
  }
  page.append("</script>\n");
}

std::string report_title(const JoinedRuns& folders, const ReportOptions& options) {
  if (!options.title.empty()) return options.title;
  std::vector<std::string> names;
  for (const RunsPart& part : folders.parts())
    names.push_back(std::filesystem::canonical(part.origin / ".").filename().string());
  return "Benchmark report: " + joined(names);
}

}  // namespace

Judgement write_report(const Store& store, const std::filesystem::path& file, const ReportOptions& options) {
  // The pointer owns nothing.
  const std::shared_ptr<const RunSource> borrowed(std::shared_ptr<void>(), &store);
  return write_report(JoinedRuns({RunsPart::whole(store.folder(), borrowed)}), file, options);
}

Judgement write_report(const JoinedRuns& store, const std::filesystem::path& file,
                       const ReportOptions& options) {
  Judgement judgement = judge(store, options.criterion, options.solvers);
  if (!options.subset.empty()) judgement.choice += "; only " + options.subset;
  const std::vector<std::string> shown = titles(store.campaign().problems);
  for (std::size_t row = 0; row < judgement.problems.size(); ++row)
    judgement.costs.problems[row] = shown[judgement.problems[row]];
  Page page(report_title(store, options),
            fmt::format("{} on {}. Judged by: {}.", counted(std::ssize(judgement.solvers), "solver"),
                        counted(std::ssize(judgement.problems), "problem"), judgement.choice));
  page.append(
      "<noscript><p class=\"warning\">The figures and the table of runs need JavaScript.</p></noscript>\n");
  for (const std::string& warning : judgement.warnings) page.warning("Warning: " + warning + '.');
  if (!judgement.problems.empty()) {
    add_summary(page, judgement.costs);
    add_profiles(page, store, options, judgement);
  }
  page.section("Convergence");
  page.append("<div id=\"convergence\"></div>\n");
  page.section("Runs");
  page.append("<div id=\"runs\"></div>\n");
  add_failures(page, store, judgement);
  add_rerun(page, store, options);
  add_scripts(page, campaign_json(store, options.criterion, judgement));
  write_whole_file(file, page.html());
  return judgement;
}

}  // namespace optbench
