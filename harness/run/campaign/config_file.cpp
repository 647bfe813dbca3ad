#include "harness/run/campaign/config_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <stdexcept>

#include "harness/store/files.hpp"
#include "harness/store/python_versions.hpp"
#include "support/text/text.hpp"
#include "support/text/text_file.hpp"

namespace optbench {
namespace {

/// People quote values as they would in a shell. Quotes that do not enclose the whole value belong to it.
std::optional<std::string_view> quoted_value(std::string_view text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) return std::nullopt;
  const auto end = text.find(text.front(), 1);
  if (end == std::string_view::npos) return std::nullopt;
  const std::string_view rest = trimmed(text.substr(end + 1));
  if (!rest.empty() && !rest.starts_with('#')) return std::nullopt;
  return text.substr(1, end - 1);
}

std::string_view before_comment(std::string_view text) {
  if (text.starts_with('#')) return {};
  return trimmed(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
}

/// `externals` are the names that earlier lines have given to commands.
std::string_view value_in(const std::string& option, std::string_view text,
                          const std::set<std::string>& externals) {
  if (const auto quoted = quoted_value(text)) return *quoted;
  // A command's comment is the shell's to find.
  if (option == "external") return text;
  const std::string name = split(text, ':').front();
  std::error_code ignored;
  const bool is_name = name.find('#') != std::string::npos &&
                       (externals.contains(lower_case(name)) || std::filesystem::exists(name, ignored));
  return is_name ? text : before_comment(text);
}

/// Quotes and signs of a comment that belong to a name must survive the reading of it.
std::string as_value(const std::string& name) {
  if (!quoted_value(name) && before_comment(name) == name) return name;
  return fmt::format("{0}{1}{0}", name.find('"') != std::string::npos ? '\'' : '"', name);
}

}  // namespace

std::vector<ConfigLine> read_config_file(const std::string& path) {
  std::vector<ConfigLine> result;
  std::set<std::string> externals;
  int number = 0;
  for (const std::string& whole_line : read_lines(path)) {
    ++number;
    std::string_view line = trimmed(whole_line);
    if (line.empty() || line.starts_with('#')) continue;
    if (line.starts_with("--")) line.remove_prefix(2);
    const auto equals = line.find('=');
    const std::string name = lower_case(trimmed(line.substr(0, equals)));
    const auto value =
        equals == std::string_view::npos ? "" : value_in(name, trimmed(line.substr(equals + 1)), externals);
    if (value.empty()) {
      throw std::invalid_argument(
          fmt::format("{}:{}: write a line as `name = value`, not '{}'", path, number, line.substr(0, 80)));
    }
    if (name == "external") externals.insert(lower_case(trimmed(value.substr(0, value.find('=', 1)))));
    result.push_back({number, name, std::string(value)});
    // A results folder may be moved with its rerun.conf.
    if (name == "definitions")
      result.back().value = (std::filesystem::path(path).parent_path() / value).lexically_normal().string();
  }
  return result;
}

std::string config_text(const CampaignRecord& campaign, std::string_view folder) {
  std::string text =
      fmt::format("budget = {}\nseed = {}\nrepeats = {}\ntimeout = {}\nmemory = {}\n", campaign.budget,
                  campaign.seed, campaign.repeats, campaign.limits.seconds, campaign.limits.megabytes);
  if (campaign.limits.processor_seconds > 0)
    text += fmt::format("cpu-limit = {}\n", campaign.limits.processor_seconds);
  const auto is_defined = [](const SolverRecord& solver) { return !solver.stands_for.empty(); };
  if (std::ranges::any_of(campaign.solvers, is_defined) ||
      std::ranges::any_of(campaign.problems, is_python_problem))
    text +=
        fmt::format("definitions = {}   # a Python study gave some of these names their meanings\n", folder);
  for (const std::string& feature : campaign.features) text += fmt::format("feature = {}\n", feature);
  std::set<std::string> externals;
  for (const SolverRecord& solver : campaign.solvers) {
    const std::string name = split(solver.name, ':').front();
    if (!solver.command.empty() && externals.insert(lower_case(name)).second)
      text += fmt::format("external = {}={}\n", name, solver.command);
    text += fmt::format("solvers = {}\n", as_value(solver.name));
    if (solver.deterministic) text += fmt::format("deterministic = {}\n", as_value(solver.name));
  }
  for (const ProblemRecord& problem : campaign.problems)
    text += fmt::format("problems = {}\n", as_value(problem.name));
  return text;
}

void write_rerun_file(const std::filesystem::path& folder, const CampaignRecord& campaign) {
  const Shard shard = campaign.shard;
  write_whole_file(
      folder / "rerun.conf",
      "# Written by optbench, and replaced when the campaign changes. To run the campaign again:\n"
      "#   optbench run --config rerun.conf --out NEW_FOLDER\n"
      "# Paths in it are relative to where the campaign was started.\n" +
          (shard.count > 0 ? fmt::format("shard = {}/{}\n", shard.index, shard.count) : "") +
          config_text(campaign));
}

}  // namespace optbench
