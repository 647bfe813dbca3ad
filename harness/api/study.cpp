#include "harness/api/study.hpp"

#include <fmt/format.h>
#include <stdexcept>

#include "harness/analysis/tables.hpp"
#include "harness/api/requests.hpp"
#include "harness/api/resizing.hpp"
#include "harness/run/campaign/campaign.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

constexpr int most_shards = 100'000;

Shard read_shard(const Options& options) {
  if (!options.has("shard")) return {};
  const auto sides = split(options.text("shard"), '/');
  const auto index = parse_integer(sides.front()).value_or(0);
  const auto count = parse_integer(sides.back()).value_or(0);
  if (sides.size() != 2 || index < 1 || index > count || count > most_shards) {
    throw std::invalid_argument(fmt::format("--shard takes I/N with 1 <= I <= N <= {}, such as 2/8, not '{}'",
                                            most_shards, options.text("shard")));
  }
  return {static_cast<int>(index), static_cast<int>(count)};
}

Redo read_redo(const Options& options) {
  std::vector<std::string> names;
  for (int status = 0; status <= static_cast<int>(Status::unsupported); ++status)
    names.emplace_back(to_string(static_cast<Status>(status)));
  Redo redo{options.values("redo")};
  for (const std::string& name : options.list("redo-status"))
    redo.statuses.push_back(parse_status(one_of("status", name, names)).value_or(Status::error));
  return redo;
}

CampaignRequest read_campaign_request(const Options& options) {
  CampaignRequest request = read_run_options(options);
  request.solvers = options.values("solvers");
  options.required("problems");
  request.problems = options.list("problems");
  request.selection = read_selection(options);
  request.repeats = static_cast<int>(options.integer("repeats", 1, 1, 100'000));
  request.jobs = static_cast<int>(options.integer("jobs", 0, 1, 512));
  request.shard = read_shard(options);
  request.folder = options.required("out");
  request.redo = read_redo(options);
  request.definitions = options.text("definitions");
  request.deterministic = options.values("deterministic");
  return request;
}

std::optional<SlurmOptions> read_slurm_options(const Options& options) {
  if (!options.has("slurm")) {
    for (const char* option : {"partition", "time", "account"}) {
      if (options.has(option)) throw std::invalid_argument(fmt::format("--{} goes with --slurm N", option));
    }
    return std::nullopt;
  }
  if (options.has("shard")) throw std::invalid_argument("--slurm makes the shards itself; leave out --shard");
  return SlurmOptions{static_cast<int>(options.integer("slurm", 1, 1, 10'000)), options.text("partition"),
                      options.text("time"), options.text("account"), options.has("memory")};
}

std::filesystem::path folder_of(const StudyRequest& study) {
  return Store::shard_folder(study.campaign.folder, study.campaign.shard);
}

}  // namespace

StudyRequest read_study_request(const Options& given) {
  Options options = given;
  if (options.has("config")) options.read_config(options.text("config"));
  const CampaignRequest campaign = read_campaign_request(options);
  return {campaign, read_slurm_options(options), read_criterion(options, campaign.externals),
          options.format(), read_sizes(options)};
}

std::string run_study(const Registry& registry, const StudyRequest& study) {
  CampaignRequest campaign = study.campaign;
  campaign.problems =
      at_sizes(registry.problems, campaign.problems, campaign.sif, campaign.selection, study.sizes);
  const CampaignTally tally =
      study.slurm ? run_on_slurm(registry, campaign, *study.slurm) : run_campaign(registry, campaign);
  return fmt::format("{} made{}; results are in {}", counted(tally.made, "run"),
                     tally.kept > 0 ? fmt::format(", {} already there", tally.kept) : "",
                     folder_of(study).string());
}

CampaignReview review_campaign(const Store& store, const Criterion& criterion) {
  constexpr int most_faults_shown = 10;
  const CampaignRecord& campaign = store.campaign();
  const Judgement judgement = judge(store, criterion);
  CampaignReview review{summary_table(store, judgement), judgement.warnings};
  int faults = 0;
  bool evaluated = false;
  std::string reason;
  store.for_each_run([&](const RunRecord& run) {
    evaluated = evaluated || run.counts != Counts{} || (!run.is_counted && !run.x.empty());
    const bool is_fault =
        run.status == Status::error || run.status == Status::crashed || run.status == Status::timeout;
    if (!is_fault && !reason.empty()) return;
    reason = fmt::format("{} on {}: {}: {}", campaign.solvers[run.solver].name,
                         campaign.problems[run.problem].name, to_string(run.status), run.message);
    if (is_fault && ++faults <= most_faults_shown) review.faults.push_back(reason);
  });
  if (faults > most_faults_shown) {
    review.faults.push_back(fmt::format("and {} more; `optbench export {} runs` shows them",
                                        faults - most_faults_shown, store.folder().string()));
  }
  if (!evaluated && !reason.empty() && (faults > 0 || campaign.shard.count == 0)) {
    review.failure = faults > 0 ? "no run evaluated anything. Stored runs are not repeated, so mend "
                                  "the cause and add --redo SOLVER, or give a new --out"
                                : "no run evaluated anything; " + reason;
  }
  return review;
}

CampaignReview review_study(const StudyRequest& study) {
  return review_campaign(Store(folder_of(study)), study.criterion);
}

}  // namespace optbench
