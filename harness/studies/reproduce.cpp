#include "harness/studies/reproduce.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/pages/document/document.hpp"
#include "harness/store/files.hpp"
#include "harness/studies/experiment/fresh_folder.hpp"
#include "harness/studies/papers/paper.hpp"
#include "support/text/wording.hpp"

namespace optbench {

// What the index shows of a paper that an earlier call has finished.
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Claim, statement, grade, evidence, rule, caveats, repeats_finding)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Verdict, paper, method, printed, measured, claims, caveats, warnings,
                                   conclusion)

namespace {

constexpr const char* how_to_read =
    "Measured figures come from our own implementation, which has the parameters that the paper prints. "
    "Those that "
    "it does not print were chosen with its tables in view, so we vary them: a verdict that then changes is "
    "sensitive. Printed figures are the paper's, and recorded ones come from earlier runs of a rival's own "
    "program; both are labelled so. A ratio is a geometric mean over the problems that were solved. The "
    "claims are "
    "in our words. One that is not reproduced here may yet hold for the authors' program.";

constexpr const char* verdict_file = "verdict.json";

std::string summary_caveats(const Findings& findings) {
  const std::vector<Claim>& claims = findings.grading.claims;
  std::vector<std::string> caveats = findings.caveats;
  const auto note = [&](bool Claim::*mark, const char* what) {
    const auto count = std::ranges::count(claims, true, mark);
    if (count > 0) caveats.push_back(fmt::format("{} {}.", counted(count, "verdict"), what));
  };
  note(&Claim::is_sensitive, "sensitive to choices that the paper leaves open");
  note(&Claim::rests_on_departure, "resting on our departures from it");
  if (!findings.rivals.empty()) caveats.push_back(rivals_caveat(findings.rivals));
  return joined(caveats, " ");
}

document::Document paper_page(const Paper& paper, const Findings& findings, const Experiment& experiment) {
  document::Document page{paper.method + ": measured beside printed", paper.citation + '.'};
  for (const std::string& warning : experiment.warnings()) page.add(document::Warning{warning});
  page.add(document::Heading{"Verdict"});
  page.add(document::Paragraph{findings.conclusion});
  page.add(document::Paragraph{claims_tally(findings.grading.claims) + ". " + summary_caveats(findings)});
  page.add(claims_table("verdict", findings.grading.claims));
  page.add(document::Paragraph{how_to_read});
  if (!findings.rivals.empty()) page.add(rivals_table(findings.rivals));
  page.add(document::Heading{"Variations"});
  page.add(document::Paragraph{"Each claim's deciding figure, with its verdict wherever that changes."});
  for (const document::SavedTable& table : findings.grading.tables) page.add(table);
  page.add(document::Heading{"What we observed"});
  page.add(document::Bullets{findings.observations});
  page.add(document::Heading{"What we infer"});
  page.add(document::Bullets{findings.inferences});
  for (const document::Block& block : findings.exhibits.blocks) page.add(block);
  experiment.add_reports(page);
  page.add(document::FolderLink{"..", "All the papers"});
  return page;
}

document::Document papers_page(const std::vector<Verdict>& verdicts, const std::string& origin) {
  document::Document page{"The papers, measured beside printed", origin};
  page.add(conclusions(verdicts));
  page.add(document::SavedTable{"summary", verdicts_table(verdicts), true});
  page.add(document::Paragraph{how_to_read});
  for (const Verdict& verdict : verdicts) {
    const Paper& paper = *std::ranges::find(papers(), verdict.paper, &Paper::name);
    page.add(document::Heading{paper.method});
    page.add(document::Paragraph{paper.citation + '.'});
    for (const std::string& warning : verdict.warnings) page.add(document::Warning{warning});
    page.add(claims_table("", verdict.claims));
    page.add(document::FolderLink{paper.name, paper.contents + ", with what we observed and infer"});
  }
  return page;
}

}  // namespace

std::vector<std::string> paper_names() {
  std::vector<std::string> names;
  for (const Paper& paper : papers()) names.push_back(paper.name);
  return names;
}

Table paper_list() {
  Table table{{"paper", "method", "reproduces", "citation"}};
  for (const Paper& paper : papers())
    table.rows.push_back({paper.name, paper.method, paper.contents, paper.citation});
  return table;
}

document::Bullets conclusions(const std::vector<Verdict>& verdicts) {
  std::vector<std::string> items;
  items.reserve(verdicts.size());
  for (const Verdict& verdict : verdicts) items.push_back(verdict.conclusion);
  return {items};
}

Table verdicts_table(const std::vector<Verdict>& verdicts) {
  Table table{{"Paper", "Printed", "Measured", "Claims", "Caveats"}};
  for (const Verdict& verdict : verdicts) {
    table.rows.push_back(
        {verdict.method, verdict.printed, verdict.measured, claims_tally(verdict.claims), verdict.caveats});
  }
  return table;
}

std::vector<Verdict> reproduce(const Registry& registry, const std::vector<std::string>& names,
                               const std::filesystem::path& folder, int jobs, const RivalCommands& rivals) {
  document::check_folder(folder);
  for (const std::string& name : names) claim_folder(folder / name);
  std::vector<Verdict> indexed;
  std::vector<Verdict> asked;
  std::string origin;
  for (const Paper& paper : papers()) {
    const std::filesystem::path own = folder / paper.name;
    if (std::ranges::find(names, paper.name) == names.end()) {
      if (is_own_folder(own) && std::filesystem::exists(own / verdict_file))
        indexed.push_back(nlohmann::json::parse(std::ifstream(own / verdict_file)).get<Verdict>());
      continue;
    }
    Experiment experiment(registry, own, jobs);
    const Findings findings = paper.rerun(experiment, rivals);
    document::write(paper_page(paper, findings, experiment), own);
    asked.push_back({paper.name, paper.method, findings.printed, findings.measured, findings.grading.claims,
                     summary_caveats(findings), experiment.warnings(), findings.conclusion});
    write_whole_file(own / verdict_file, nlohmann::json(asked.back()).dump(1) + '\n');
    indexed.push_back(asked.back());
    origin = experiment.origin();
  }
  document::write(papers_page(indexed, origin), folder);
  return asked;
}

}  // namespace optbench
