#include "harness/studies/experiment/claim.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr double close_ratio = 1.25;
constexpr double loose_ratio = 2;

Claim graded(Statement statement, bool wholly, bool partly, std::string figure, std::string evidence,
             std::string rule) {
  const Grade grade = wholly ? Grade::reproduced : partly ? Grade::partly_reproduced : Grade::not_reproduced;
  return {std::move(statement.key), std::move(statement.text), grade,
          std::move(figure),        std::move(evidence),       std::move(rule)};
}

bool is_within_factor(double ratio, double factor) { return ratio <= factor && ratio >= 1 / factor; }

std::string ratio_figure(double ratio) { return std::isnan(ratio) ? "none" : fmt::format("{:.2f}", ratio); }

}  // namespace

std::string grade_name(Grade grade) {
  constexpr std::array names = {"reproduced", "partly reproduced", "not reproduced", "not tested"};
  return names[static_cast<int>(grade)];
}

bool is_close_ratio(double ratio) { return is_within_factor(ratio, close_ratio); }

Claim count_claim(Statement statement, int measured, int claimed, int total) {
  if (total == 0) return untested_claim(std::move(statement), "no problem meets its conditions");
  const int nine_tenths = (9 * claimed + 9) / 10;
  const std::string figure = fmt::format("{} of {}", measured, total);
  return graded(std::move(statement), measured >= claimed, measured >= nine_tenths, figure, figure,
                fmt::format("at least {}; partly from {}", claimed, nine_tenths));
}

Claim cost_claim(Statement statement, const std::string& cost, double ratio) {
  return graded(
      std::move(statement), is_close_ratio(ratio), is_within_factor(ratio, loose_ratio), ratio_figure(ratio),
      std::isnan(ratio) ? "no run gives " + cost : fmt::format("{} is {:.2f} times the printed", cost, ratio),
      fmt::format("{} to {}; partly {} to {}", 1 / close_ratio, close_ratio, 1 / loose_ratio, loose_ratio));
}

Claim cost_claim(Statement statement, const std::string& cost, const Agreement& agreement) {
  Claim claim = cost_claim(std::move(statement), cost, agreement.value());
  if (!std::isnan(agreement.value())) claim.evidence += "; " + agreement.by_row();
  return claim;
}

Claim comparable_claim(Statement statement, double ratio, std::string evidence) {
  return graded(std::move(statement), ratio <= close_ratio, ratio <= loose_ratio, ratio_figure(ratio),
                std::move(evidence), fmt::format("at most {}; partly up to {}", close_ratio, loose_ratio));
}

Claim lead_claim(Statement statement, const std::vector<bool>& conditions, std::string figure,
                 std::string evidence, const std::string& rule) {
  const auto held = std::count(conditions.begin(), conditions.end(), true);
  return graded(std::move(statement), held == std::ssize(conditions), held > 0, std::move(figure),
                std::move(evidence), conditions.size() > 1 ? rule + "; partly if one" : rule);
}

Claim untested_claim(Statement statement, std::string reason) {
  return {std::move(statement.key), std::move(statement.text), Grade::not_tested, "", std::move(reason)};
}

document::SavedTable claims_table(std::string name, const std::vector<Claim>& claims) {
  constexpr std::array styles = {"reproduced", "partly", "not-reproduced", "not-tested"};
  document::SavedTable saved{
      std::move(name), {{"Claim", "Verdict", "Deciding figure", "Threshold", "Caveats"}}, true};
  for (const Claim& claim : claims) {
    saved.table.best.emplace_back(saved.table.rows.size(), 1);
    saved.table.rows.push_back(
        {claim.statement, grade_name(claim.grade), claim.evidence, claim.rule, joined(claim.caveats, " ")});
    saved.styles[grade_name(claim.grade)] = std::string("verdict ") + styles[static_cast<int>(claim.grade)];
  }
  return saved;
}

std::string claims_tally(const std::vector<Claim>& claims) {
  constexpr std::array words = {"reproduced", "partly", "not", "untested"};
  std::vector<std::string> pieces;
  for (std::size_t grade = 0; grade < words.size(); ++grade) {
    const auto count = std::ranges::count_if(claims, [&](const Claim& claim) {
      return claim.grade == static_cast<Grade>(grade) && !claim.repeats_finding;
    });
    if (count > 0 || grade == 0) pieces.push_back(fmt::format("{} {}", count, words[grade]));
  }
  const auto repeated = std::ranges::count(claims, true, &Claim::repeats_finding);
  if (repeated > 0) pieces.push_back(fmt::format("and {} more that fail for the same reason", repeated));
  return joined(pieces);
}

}  // namespace optbench
