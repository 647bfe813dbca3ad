#pragma once

#include <string>
#include <vector>

#include "harness/pages/document/document.hpp"
#include "harness/studies/experiment/agreement.hpp"

// The one standard by which every paper's claims are graded.

namespace optbench {

enum class Grade { reproduced, partly_reproduced, not_reproduced, not_tested };

std::string grade_name(Grade grade);

/// What a paper says.
struct Statement {
  std::string key;  ///< A word or two, unique within the paper, that heads the claim's column.
  std::string text;
};

/// A statement, and what the runs say of it.
struct Claim {
  std::string key;
  std::string statement;
  Grade grade = Grade::not_tested;
  std::string figure;    ///< What decides it, in a few characters,
  std::string evidence;  ///< and in words; or why it is not tested.
  std::string rule;      ///< The thresholds.
  std::vector<std::string> caveats;
  bool is_sensitive = false;        ///< Its grade changes with a choice that the paper leaves open,
  bool rests_on_departure = false;  ///< or when a departure from the paper is undone.
  /// Whether it fails for the reason that an earlier claim does, and so is no finding of its own.
  bool repeats_finding = false;
};

/// Reproduced if `measured` of the `total` reaches `claimed`, and partly from nine tenths of that.
Claim count_claim(Statement statement, int measured, int claimed, int total);
/// A measured cost over the printed one. Reproduced within a factor of 1.25 either way, and partly within 2.
/// NaN, for no pair at all, is not.
Claim cost_claim(Statement statement, const std::string& cost, double ratio);
Claim cost_claim(Statement statement, const std::string& cost, const Agreement& agreement);
/// The method's cost over a rival's. Reproduced up to 1.25, and partly up to 2.
Claim comparable_claim(Statement statement, double ratio, std::string evidence);
/// Reproduced if all the conditions hold, and partly if some do.
Claim lead_claim(Statement statement, const std::vector<bool>& conditions, std::string figure,
                 std::string evidence, const std::string& rule);
Claim untested_claim(Statement statement, std::string reason);

/// Whether a ratio of costs is as near to 1 as a reproduction must be.
bool is_close_ratio(double ratio);

document::SavedTable claims_table(std::string name, const std::vector<Claim>& claims);
/// Such as "3 reproduced, 1 partly, 2 not". A finding that several claims repeat counts once.
std::string claims_tally(const std::vector<Claim>& claims);

}  // namespace optbench
