#include <fmt/format.h>

#include <iostream>
#include <stdexcept>

#include "harness/api/requests.hpp"
#include "harness/cli/commands.hpp"
#include "harness/run/campaign/problem_selection.hpp"
#include "testsets/ampl/writing/writer.hpp"

namespace optbench {
namespace {

void convert_problem(Arguments& arguments, const Registry& registry) {
  const std::string id = arguments.operands(1, 1, "one PROBLEM").front();
  const std::string file = arguments.required("out");
  const TestProblem problem = registry.problems.load(id, read_sif_names(arguments));
  std::cerr << note_on_file(problem);
  try {
    ampl::write_model(*problem.problem, file);
  } catch (const std::invalid_argument& refusal) {
    throw std::invalid_argument(fmt::format("cannot convert {}: {}", problem.id, refusal.what()));
  }
  std::cerr << fmt::format("wrote {}, with its names in .col and .row\n", file);
}

}  // namespace

Command convert_command() {
  return {"convert",
          "PROBLEM --out FILE.nl",
          "Write a problem as an AMPL model",
          "optbench convert HS71 --out hs71.nl",
          joined_options({{{"out", "FILE", "ends in .nl; a .col and a .row file beside it get the names"}},
                          naming_options()}),
          convert_problem};
}

}  // namespace optbench
