#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/store/campaign_record.hpp"

namespace optbench {

struct ConfigLine {
  int number = 0;
  std::string name;
  std::string value;
};

/// Reads `name = value` lines. A `#` at the start of a word begins a comment.
std::vector<ConfigLine> read_config_file(const std::string& path);

/// The lines that ask for this campaign, without `out` and `shard`. `folder` is the way from the
/// file of these lines to the campaign's results.
std::string config_text(const CampaignRecord& campaign, std::string_view folder = ".");

/// Writes FOLDER/rerun.conf.
void write_rerun_file(const std::filesystem::path& folder, const CampaignRecord& campaign);

}  // namespace optbench
