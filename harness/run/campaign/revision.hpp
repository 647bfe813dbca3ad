#pragma once

#include <filesystem>
#include <vector>

#include "harness/run/campaign/plan.hpp"
#include "harness/store/run_makers.hpp"
#include "harness/store/store.hpp"

namespace optbench {

/// What a call does to the runs that a folder already holds.
struct Revision {
  CampaignRecord stored;
  CampaignRecord campaign;       ///< That, with the call's budget and commands where it may set them.
  std::vector<RunKey> outdated;  ///< To be set aside, in order.
  RunSet kept;
  RunMakers makers;  ///< Of those that are kept.
};

/// Changes nothing. Throws std::invalid_argument if the plan's conditions do not fit the store's.
Revision revise(const Store& store, const Plan& plan, const Redo& redo);

/// Saves the campaign without the outdated runs, which first become the results folder FOLDER/earlier/N.
/// Returns that, if there are any. A kill can leave them in both places, but never in neither.
std::filesystem::path save_revised(StoreWriter& writer, const CampaignRecord& campaign,
                                   const std::vector<RunKey>& outdated);

}  // namespace optbench
