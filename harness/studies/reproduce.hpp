#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/studies/experiment/claim.hpp"
#include "harness/studies/papers/rivals.hpp"
#include "optbench/harness/main.hpp"
#include "support/tables/table.hpp"

namespace optbench {

/// How one paper came out.
struct Verdict {
  std::string paper;
  std::string method;
  std::string printed;
  std::string measured;
  std::vector<Claim> claims;
  std::string caveats;  ///< What must stand beside those figures and the tally of the claims.
  std::vector<std::string> warnings;
  std::string conclusion;
};

std::vector<std::string> paper_names();
/// What `list papers` shows.
Table paper_list();

/// Reruns the named papers in folder/PAPER, and writes their pages and folder/index.html. The index also
/// keeps the papers that this build has finished there before. `jobs` is as in CampaignRequest.
std::vector<Verdict> reproduce(const Registry& registry, const std::vector<std::string>& names,
                               const std::filesystem::path& folder, int jobs,
                               const RivalCommands& rivals = {});

/// An item a paper.
document::Bullets conclusions(const std::vector<Verdict>& verdicts);
/// A row a paper: printed against measured, with the caveats.
Table verdicts_table(const std::vector<Verdict>& verdicts);

}  // namespace optbench
