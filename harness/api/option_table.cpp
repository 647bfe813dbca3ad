#include "harness/api/option_table.hpp"

#include <fmt/format.h>

#include "harness/pages/remarks.hpp"

namespace optbench {
namespace {

OptionRows selection_options() {
  return {
      {"min-n", "N", "keep the problems with at least N variables", ValueKind::whole},
      {"max-n", "N", "keep the problems with at most N variables", ValueKind::whole},
      {"constraints", "KIND",
       "keep the problems of this kind: none, bounds (only), equalities (no inequalities) or general "
       "(with inequalities); several with commas",
       ValueKind::list},
      {"classification", "CODE",
       "keep the SIF files whose CUTEst code starts so, such as SU or '[SO]UR2-AN'; a dot is any letter; "
       "several with commas",
       ValueKind::list},
      {"exclude", "P,P", "leave out these problems: names, patterns with *, sets or @FILE", ValueKind::list},
      {"half", "H",
       "keep one half of a fixed split, which never parts a function's sizes and starts: train|test"}};
}

OptionSpec resize_option() {
  return {"resize", "N,N",
          "take each scalable problem at its allowed size whose n is nearest N, if within a factor of 2",
          ValueKind::numbers};
}

OptionRows subset_options() {
  return joined_options(
      {{{"problems", "P,P", "only these problems: names, patterns with *, sets or @FILE", ValueKind::list}},
       selection_options()});
}

OptionSpec solvers_option() {
  return {"solvers", "S,S", "only these solvers, in this order (default: all)", ValueKind::list};
}

OptionRows cost_options() {
  return joined_options(
      {subset_options(),
       judging_options(),
       {{"floor", "COST", "raise every smaller cost to this, as for times below the clock's resolution",
         ValueKind::number},
        {"ceiling", "COST", "a cost that reaches this is a failure", ValueKind::number},
        {"draw", "SHARE", "costs within this share of the least tie with it, such as 0.05",
         ValueKind::number},
        {"shift", "S", fmt::format("give geometric means shifted by S (compare's default: {})", usual_shift),
         ValueKind::number}},
       table_options()});
}

OptionRows figure_options() {
  return {
      {"title", "TEXT", "a title over the figure (default: the tolerance, if there is one)"},
      {"no-title", "", "draw no title, as for a figure that gets a caption"},
      {"label", "NAME=TEXT", "what the legend calls a solver; repeatable", ValueKind::pairs},
      {"colour", "NAME=COLOUR", "a solver's colour, by name or as #RRGGBB; repeatable", ValueKind::pairs},
      {"math", "", "set $...$ in the title and the labels as TeX mathematics"},
      {"legend", "PLACE", "below|right|upper-left|upper-right|lower-left|lower-right|none (default: below)"},
      {"size", "WxH", "of the whole figure, in inches, or with cm, mm, pt or px", ValueKind::size},
      {"x-label", "TEXT", "the label of the x axis"}};
}

OptionRows study_options() {
  return joined_options(
      {{{"solvers", "S,S",
         "the solvers, each NAME, NAME:key=value or a grid NAME:key=a|b (see `optbench list solvers`)",
         ValueKind::list},
        {"problems", "P,P", "problems, sets, @FILE with one a line, SIF files or folders of them",
         ValueKind::list},
        {"out", "DIR", "the results folder"},
        resize_option()},
       selection_options(),
       run_options(),
       {{"repeats", "R", "run each pair with R consecutive seeds (default: 1)", ValueKind::whole},
        {"deterministic", "S,S", "these solvers run once for all repeats, unless a feature is random",
         ValueKind::list},
        {"jobs", "J", "runs at a time (default: one a core)", ValueKind::whole},
        {"redo", "S,S", "make these solvers' runs again; the old ones move to DIR/earlier/N",
         ValueKind::list},
        {"redo-status", "STATUS,...",
         "likewise the runs that ended so, such as timeout; with budget, --budget may be raised",
         ValueKind::list},
        {"shard", "I/N", "make only share I of N, in DIR/shard-I-of-N; `merge` joins them"},
        {"slurm", "N",
         "submit N shards as a Slurm job array, wait, and merge them; --jobs is then the cores of each "
         "(default: 1)",
         ValueKind::whole},
        {"partition", "P", "Slurm's partition"},
        {"time", "T", "Slurm's time limit for a shard, such as 2:00:00"},
        {"account", "A", "Slurm's account"},
        {"definitions", "DIR",
         "names mean what they meant in the Python study in DIR, whose code is then run"},
        {"config", "FILE", "read these options from `name = value` lines; those of the call win"}},
       judging_options(),
       {format_option()}});
}

OptionRows table_look_options() {
  return {{"label", "NAME=TEXT", "what the table calls a solver; repeatable", ValueKind::pairs},
          {"math", "", "set $...$ in the labels as TeX mathematics"},
          {"digits", "D", "round to D significant digits (default in markdown and latex: 3, and 6 for f)",
           ValueKind::whole},
          {"width", "POINTS", "of the page's text, which a LaTeX table must fit (default: 345)",
           ValueKind::number}};
}

OptionRows export_options() {
  return joined_options(
      {{solvers_option(),
        {"wide", "",
         "give costs a column a solver, and shares a row a solver, as markdown and latex always do"},
        {"over-repeats", "HOW", "median|mean: a row a problem, with how often each solver solved it"},
        {"within", "K,K", "give the shares solved within K(n+1) evaluations (default: at any cost)",
         ValueKind::numbers}},
       table_look_options(),
       subset_options(),
       judging_options(),
       {format_option(true)}});
}

OptionRows profile_options() {
  return joined_options(
      {{{"kind", "K", "performance|data|accuracy|convergence (default: performance)"},
        {"out", "FILE", "ends in .svg, .png, .pdf, .tex or .csv; repeatable; - prints the data (default)",
         ValueKind::list},
        solvers_option(),
        {"band", "B",
         "range|quartiles|none of the repeats (default: range). With it, convergence is their median"},
        {"panels", "BY", "source|n: a panel for each folder or table, or for each size"},
        {"virtual-best", "", "add a solver that has the least cost on every problem"},
        {"scale", "S", "of the x axis: linear|log (default: linear for a data profile, otherwise log)"},
        {"x-max", "X", "where the x axis ends (default: past the last step)", ValueKind::number}},
       figure_options(),
       cost_options(),
       {{"format", "F", "of the printed data: table|csv|json (default: csv)"}}});
}

OptionRows compare_options() {
  return joined_options(
      {{{"out", "FILE", "draw the sorted log-ratio plot: .svg, .png, .pdf, .tex or .csv; repeatable",
         ValueKind::list},
        {"fail-if-worse", "",
         "fail if A loses a problem that B solves, has a new crash, or costs clearly more"},
        {"seed", "S", "of the bootstrap (default: 0)", ValueKind::whole}},
       figure_options(),
       cost_options(),
       {format_option()}});
}

OptionRows rank_options() {
  OptionRows rows =
      joined_options({{solvers_option()}, table_look_options(), cost_options(), {format_option(true)}});
  std::erase_if(rows, [](const OptionSpec& row) { return row.name == "shift"; });
  return rows;
}

OptionRows report_options() {
  return joined_options({{{"out", "FILE",
                           "the page (default: DIR/report.html; report-subset.html or report-joined.html "
                           "for a subset or several folders)"},
                          solvers_option(),
                          {"title", "TEXT", "the page's heading"}},
                         subset_options(),
                         judging_options()});
}

OptionRows archive_options() {
  return joined_options(
      {{{"out", "FILE", "the archive, whose name ends in .zip"},
        {"add", "FILE", "a further file, such as data or the script of your figures; repeatable",
         ValueKind::list}},
       judging_options()});
}

OptionRows verify_options() {
  return {
      {"out", "DIR", "keep the archive's files and the new runs in this new folder (default: remove them)"},
      {"jobs", "J", "runs at a time (default: one a core)", ValueKind::whole},
      {"max-size", "MB", "refuse an archive that holds more (default: 1000)", ValueKind::whole},
      format_option()};
}

}  // namespace

OptionSpec feature_option() {
  return {"feature", "F", "change every problem; repeatable (see `optbench list features`)", ValueKind::list};
}

OptionSpec seed_option() {
  return {"seed", "S", "the seed of random features and solvers (default: 0)", ValueKind::whole};
}

OptionRows naming_options() {
  return {{"sif-dir", "DIR", "a name that is not built in is DIR/NAME.SIF, in any case (default: $MASTSIF)"},
          {"prefer-sif", "", "take the SIF file even where its name is built in"}};
}

OptionRows run_options() {
  return joined_options(
      {naming_options(),
       {{"budget", "K", "K(n+1) evaluations of f a run (default: 500)", ValueKind::whole},
        {"timeout", "SECONDS", "a run's limit by the wall clock (default: 600)", ValueKind::number},
        {"cpu-limit", "SECONDS", "a run's limit on processor time (default: none)", ValueKind::number},
        {"memory", "MB", "a run's limit on memory (default: 4096)", ValueKind::whole},
        feature_option(),
        seed_option(),
        {"external", "NAME=COMMAND", "make a program the solver NAME; repeatable", ValueKind::pairs},
        {"ampl", "NAME=COMMAND",
         "make an AMPL solver's own program the solver NAME, compared by time; repeatable",
         ValueKind::pairs}}});
}

OptionRows judging_options() {
  return {
      {"test", "T",
       "who counts as solved: more-wild (the default without general constraints), relative (the default "
       "with them), stationary, kkt or kkt-relative"},
      {"judge", "POINTS", "which points may pass the test: visited|returned|incumbent (default: visited)"},
      {"tau", "TAU",
       "the test's tolerance (defaults: 1e-5, 1e-4, and 1e-6 for the rest); a list gives `profile` a panel "
       "each, "
       "and `shares` its columns",
       ValueKind::numbers},
      {"feasibility", "V",
       "the largest violation of a point that counts (default: 1e-8; tau for stationary and kkt)",
       ValueKind::number},
      {"target", "T", "measure against the best known value or the best found: known|found (default: known)"},
      {"best", "FILE", "your own best values, a problem and a number a line; they win over the known ones"},
      {"metric", "M",
       "the cost: nf|ng|nc|nj|nh|nhp|rounds|nit|seconds, a solver's own count, or a sum such as nf+n*ng "
       "(default: nf); `export` sets a list of them side by side",
       ValueKind::names}};
}

OptionRows table_options() {
  return {{"cost", "COLUMN", "a table's column of costs, or a sum of columns such as nf+n*ng"},
          {"status", "COLUMN", "its column that says which runs failed, or none"},
          {"success", "WORD,...", "the statuses that are successes; all others fail", ValueKind::list},
          {"problem-column", "C,C", "its columns that name a problem", ValueKind::list},
          {"solver-column", "C,C", "its columns that name a solver", ValueKind::list},
          {"where", "COLUMN=VALUE", "only its rows with this value; repeatable", ValueKind::pairs},
          {"summary-rows", "NAME,...", "more of its rows that are no problems, or none", ValueKind::list},
          {"sheet", "NAME", "the sheet of a workbook"}};
}

OptionRows problem_list_options() {
  return joined_options(
      {{{"problems", "P,P", "the problems, sets, @FILE or files to list (default: all, or all of --sif-dir)",
         ValueKind::list},
        resize_option()},
       naming_options(),
       selection_options()});
}

const std::map<std::string, OptionRows>& option_table() {
  static const std::map<std::string, OptionRows> table = {
      {"list", joined_options({problem_list_options(), {format_option()}})},
      {"run", study_options()},
      {"export", export_options()},
      {"profile", profile_options()},
      {"compare", compare_options()},
      {"rank", rank_options()},
      {"report", report_options()},
      {"archive", archive_options()},
      {"verify", verify_options()},
  };
  return table;
}

OptionRows joined_options(const std::vector<OptionRows>& lists) {
  OptionRows options;
  for (const auto& list : lists) options.insert(options.end(), list.begin(), list.end());
  return options;
}

}  // namespace optbench
