#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/analysis/judge.hpp"
#include "harness/api/options.hpp"
#include "harness/run/campaign/slurm.hpp"
#include "optbench/harness/main.hpp"

namespace optbench {

/// A campaign to run, and how to judge it afterwards.
struct StudyRequest {
  CampaignRequest campaign;
  std::optional<SlurmOptions> slurm;
  Criterion criterion;
  TableFormat format = TableFormat::table;
  std::vector<int> sizes;  ///< To take the problems to, if any.
};

/// Also reads the file that `config` names.
StudyRequest read_study_request(const Options& given);

/// Makes the runs that the folder lacks, as `run_campaign` does, and says how many those were.
std::string run_study(const Registry& registry, const StudyRequest& study);

/// What there is to say of a campaign that has been run or merged.
struct CampaignReview {
  Table summary;
  std::vector<std::string> warnings;
  std::vector<std::string> faults;  ///< The first few runs that broke, a line each.
  std::string failure;              ///< Set if no run evaluated anything.
};

CampaignReview review_campaign(const Store& store, const Criterion& criterion);
CampaignReview review_study(const StudyRequest& study);

}  // namespace optbench
