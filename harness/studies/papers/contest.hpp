#pragma once

#include <string>
#include <utility>
#include <vector>

#include "harness/pages/document/document.hpp"
#include "harness/studies/experiment/printed.hpp"
#include "harness/studies/experiment/variation.hpp"
#include "harness/studies/papers/rivals.hpp"

namespace optbench {

/// A solver in a paper's comparison. Only the very method is run under its name: no other stands in for it.
struct Entrant {
  std::string name;    ///< As published, and as in the printed table's `solver` column.
  std::string solver;  ///< Whose runs are its own.
  RivalSource source;
  /// Whether the problems that it lacks are those that it cannot take, so that a figure keeps them.
  bool fails_where_not_run = false;

  bool has_runs() const { return !source.basis.empty(); }
  /// A recording is never shown without saying so.
  std::string marked(const std::string& text) const {
    return source.basis == "recorded" ? text + " (recorded)" : text;
  }
  std::string label() const { return marked(name); }
};

/// One that is built into this program, and so has runs unless the build lacks it.
Entrant built_in_entrant(std::string name, std::string solver, const Runs& runs);

/// The reading that takes every rival's counts from the paper, as the paper itself took them from others.
Variation printed_rivals();

/// The method's measured costs, then one rival's, on the problems that both have.
struct Duel {
  CostTable costs;
  std::string opponent;  ///< Such as "SID-PSM (recorded)" or "BC-DFO (printed)".
};

/// A printed comparison of solvers under one measure, and its rerun. The paper's method comes first.
class Contest {
 public:
  /// `rows` has a row for each problem and entrant, with the cost in `column`.
  Contest(std::vector<Entrant> entrants, const PrintedRows& rows, const std::string& column, const Runs& runs,
          const Criterion& criterion, const Variation& variation = {});

  /// Both have a column for each entrant, and the same rows. The measured one has NaN where there is no run.
  const CostTable& printed() const { return printed_; }
  const CostTable& measured() const { return measured_; }

  /// Against the rival's runs, or else its printed counts. Those leave out the problems on which every rival
  /// is printed as failed, since they were probably never run.
  Duel duel(int rival) const;
  std::vector<int> rows_failed_by_all_rivals() const;
  /// A sentence on how the rival's runs agree with its printed counts, and whether they do.
  std::pair<std::string, bool> agreement(int rival) const;

  Table side_by_side(std::string caption) const;
  /// NAME-measured and NAME-printed, on the same axis.
  document::Figures figures(const std::string& name, const std::string& title) const;

 private:
  std::vector<Entrant> entrants_;
  bool takes_printed_rivals_;
  CostTable printed_;
  CostTable measured_;
};

/// The problems of the rows, each once, in order.
std::vector<std::string> problems_of(const PrintedRows& rows);

/// What the summary and the page say of where the rivals' figures come from.
std::string rivals_caveat(const std::vector<Entrant>& rivals);
document::SavedTable rivals_table(const std::vector<Entrant>& rivals);

}  // namespace optbench
