#pragma once

#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"
#include "optbench/testsets/catalogue.hpp"
#include "profiles/readers/cost_file.hpp"

namespace optbench {

/// The values of f in a table as a campaign, to be judged like any other. A problem takes its best known
/// value from the built-in one of its name, if the table shows that the two are the same.
class TableRuns : public RunSource {
 public:
  /// Takes the file's histories, and adds to its notes.
  TableRuns(CostFile& file, const Catalogue& catalogue);

  /// The criterion with the only cost or test that the table allows, where none was chosen. Throws
  /// std::invalid_argument if the table lacks what it needs.
  Criterion fitted(Criterion criterion, bool metric_is_chosen) const;

  const CampaignRecord& campaign() const override { return campaign_; }
  std::vector<Provenance> provenance() const override { return {}; }
  std::set<int> solvers_with_runs() const override;
  std::int64_t missing_runs() const override { return 0; }
  void for_each_run_of(int problem, const RunVisitor& visit) const override;

 private:
  const Histories::Run* find_run(int problem, int solver, int repeat) const;
  double first_value(int problem, int repeat) const;
  void adopt_exported_values(int problem);
  bool adopt_built_in(int problem, const Catalogue& catalogue);

  std::string name_;
  /// Its costs are places among the histories' runs.
  CostTable places_;
  Histories histories_;
  CampaignRecord campaign_;
  /// f at the start of each problem that is known to be a built-in one; NaN for the others.
  std::vector<double> known_starts_;
};

}  // namespace optbench
