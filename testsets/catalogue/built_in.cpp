#include <fmt/format.h>

#include <utility>

#include "optbench/testsets/catalogue.hpp"
#include "testsets/catalogue/collections.hpp"
#include "testsets/catalogue/paper_sets.hpp"

namespace optbench {
namespace {

Catalogue::Planner with_source(Catalogue::Planner planner, std::string source) {
  return [planner = std::move(planner), source = std::move(source)](Settings& settings) {
    Catalogue::Plan plan = planner(settings);
    plan.build = [build = std::move(plan.build), source] {
      TestProblem problem = build();
      problem.source = source;
      return problem;
    };
    return plan;
  };
}

}  // namespace

Catalogue Catalogue::built_in() {
  Catalogue more_wild, mgh, hock_schittkowski;
  add_more_wild(more_wild);
  add_mgh(mgh);
  add_hock_schittkowski(hock_schittkowski);
  add_schittkowski(hock_schittkowski);
  for (auto& [key, entry] : hock_schittkowski.entries_) {
    const char* const book = key.starts_with("hs") ? "Hock and Schittkowski (1981)" : "Schittkowski (1987)";
    entry.planner = with_source(
        std::move(entry.planner),
        fmt::format("{}, problem {}, as in Schittkowski's Fortran", book, key.substr(key.find('s') + 1)));
  }

  Catalogue catalogue;
  const auto add_as_set = [&](Catalogue& part, std::string name, std::string description) {
    catalogue.add_set({std::move(name), std::move(description), part.default_ids()});
    for (auto& [key, entry] : part.entries_) catalogue.add(entry.name, std::move(entry.planner));
  };
  add_as_set(more_wild, "more-wild", "Moré and Wild's benchmark for derivative-free solvers");
  add_as_set(mgh, "mgh", "Moré, Garbow and Hillstrom's least-squares problems");
  add_as_set(hock_schittkowski, "hock-schittkowski",
             "Hock and Schittkowski's problems, and Schittkowski's second book");
  add_cute(catalogue);
  add_paper_problems(catalogue);
  for (ProblemSet& set : paper_sets()) catalogue.add_set(std::move(set));
  catalogue.add_set({"all", "Every built-in problem at its default size, but those only in andrei",
                     catalogue.default_ids()});
  add_andrei(catalogue);  // Many of its functions have no known least value, and some have none at all.
  return catalogue;
}

}  // namespace optbench
