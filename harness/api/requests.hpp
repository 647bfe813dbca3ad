#pragma once

#include <map>
#include <string>
#include <vector>

#include "harness/analysis/sources/gathering.hpp"
#include "harness/api/options.hpp"
#include "harness/store/request.hpp"

// From options to the typed requests that several operations share.

namespace optbench {

std::int64_t read_seed(const Options& options);
SifNames read_sif_names(const Options& options);
Selection read_selection(const Options& options);
/// What `solve` and `run` share: SIF names, budget, limits, features, seed and external solvers.
CampaignRequest read_run_options(const Options& options);

Criterion read_criterion(const Options& options);
/// An AMPL solver has no counts, so with one the default cost is the time.
Criterion read_criterion(const Options& options, const std::vector<std::string>& commands);
Criterion read_criterion(const Options& options, const RunSource& runs);
/// Those of the external solvers.
std::vector<std::string> commands_of(const Sources& sources);
/// For an operation that takes several. It reads its criterion from the options without `tau`.
std::vector<double> read_tolerances(const Options& options);

/// The texts of an option of the form NAME=TEXT, by the names as `solvers` spells them.
std::map<std::string, std::string> read_by_solver(const Options& options, const std::string& option,
                                                  const std::vector<std::string>& solvers);

ProblemSubset read_subset(const Options& options);
/// `solvers` are the names that were typed. Throws std::invalid_argument for an option that no source takes.
Sources read_sources(const Options& options, const std::vector<std::string>& paths,
                     const std::vector<std::string>& solvers, const Catalogue& catalogue);
CostRequest read_cost_request(const Options& options, Criterion criterion, std::vector<std::string> solvers);
double read_draw(const Options& options);
double read_shift(const Options& options);

}  // namespace optbench
