#pragma once

#include <functional>

#include "harness/run/features/features.hpp"
#include "harness/store/campaign_record.hpp"
#include "harness/store/request.hpp"
#include "optbench/testsets/catalogue.hpp"

namespace optbench {

/// Whether the results folder has this problem already, which is then kept though it is a copy.
using IsStored = std::function<bool(const std::string& id)>;

/// Builds each selected problem once, in the order named, and visits it with the features applied.
///
/// A problem that cannot be built throws std::invalid_argument, unless it is one file of a folder or list:
/// that is left out with a warning.
void for_each_selected(const Catalogue& catalogue, const std::vector<std::string>& selectors,
                       const SifNames& sif, const Selection& selection, const Features& features,
                       const std::function<void(const TestProblem&)>& visit, const IsStored& is_stored = {});

/// The problems of a campaign. The user is told how their files were read.
std::vector<ProblemRecord> select_problems(const Catalogue& catalogue, const CampaignRequest& request,
                                           const Features& features);

/// A line for standard error about how the problem's file was read, or nothing.
std::string note_on_file(const TestProblem& problem);

}  // namespace optbench
