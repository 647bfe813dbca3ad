
#include "harness/api/study.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void run(Arguments& arguments, const Registry& registry) {
  arguments.operands(0, 0, "only options");
  const StudyRequest study = read_study_request(arguments);
  print_note(run_study(registry, study));
  print_review(review_study(study), study.format);
}

}  // namespace

Command run_command() {
  return {"run",
          "--solvers S,S --problems P,P --out DIR",
          "Run a campaign; the same command resumes it, and more solvers or problems extend it",
          "optbench run --solvers dffarc,bobyqa --problems more-wild --budget 100 --out mw",
          option_table().at("run"),
          run};
}

}  // namespace optbench
