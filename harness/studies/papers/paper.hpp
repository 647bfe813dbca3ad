#pragma once

#include <string>
#include <vector>

#include "harness/pages/document/document.hpp"
#include "harness/studies/experiment/variation.hpp"
#include "harness/studies/papers/contest.hpp"

namespace optbench {

/// What came of rerunning a paper's experiment.
struct Findings {
  /// The paper's main result in a few words, and ours.
  std::string printed;
  std::string measured;
  Grading grading;
  /// Sentences that must stand beside that result, wherever it is shown.
  std::vector<std::string> caveats;
  std::vector<Entrant> rivals;
  /// Facts counted in the runs or in the printed tables,
  std::vector<std::string> observations;
  /// and what we conclude from them, which may be mistaken.
  std::vector<std::string> inferences;
  /// The tables and figures, each with its method.
  document::Document exhibits;
  /// What held and what did not, in a sentence or two that are made from the measured figures.
  std::string conclusion;
};

struct Paper {
  std::string name;    ///< As users type it.
  std::string method;  ///< As the paper spells it.
  std::string citation;
  std::string contents;  ///< The tables and figures that are reproduced.
  Findings (*rerun)(Experiment&, const RivalCommands&) = nullptr;
};

const std::vector<Paper>& papers();

// Each is defined in the file of its name.
Findings rerun_dffarc(Experiment& experiment, const RivalCommands& commands);
Findings rerun_dfarc(Experiment& experiment, const RivalCommands& commands);
Findings rerun_lsfsarc(Experiment& experiment, const RivalCommands& commands);
Findings rerun_fird(Experiment& experiment, const RivalCommands& commands);

// The parts of those that compare the method with its rivals. The method is the first entrant.
std::vector<Claim> dffarc_rival_claims(const std::vector<Entrant>& entrants, const Runs& runs,
                                       const Variation& variation);
/// A sentence on whom it is cheaper than, at 4 figures.
std::string dffarc_against_rivals(const std::vector<Entrant>& entrants, const Runs& runs);
std::vector<Variation> dffarc_accuracy_readings();
void show_dffarc_rivals(const std::vector<Entrant>& entrants, const Runs& runs, Findings& findings);
std::vector<Claim> lsfsarc_rival_claims(const Entrant& lancelot, const Runs& runs,
                                        const Variation& variation);
void show_lsfsarc_rivals(const Entrant& lancelot, const Runs& runs, Findings& findings);

/// "none of the 3", "2 of the 3" or "all 3".
std::string share_in_words(std::int64_t count, std::int64_t total);
/// "converges as printed" if the claim is reproduced, or else how far it falls short.
std::string as_printed(const std::string& verb, const Claim& claim);

template <typename Item>
void append(std::vector<Item>& items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
}

}  // namespace optbench
