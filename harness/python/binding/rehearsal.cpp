// A problem as a run sees it, in the caller's own process.

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "harness/python/binding/definition.hpp"
#include "harness/python/binding/evaluator.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/run/features/features.hpp"
#include "harness/run/measure/problem_of_run.hpp"
#include "harness/store/request.hpp"
#include "support/text/text.hpp"
#include "support/text/wording.hpp"

namespace optbench::python {
namespace {

struct Rehearsal {
  Rehearsal(Instance given, std::int64_t budget)
      : instance(std::move(given)),
        evaluations(budget * (instance.source().shape().n() + 1)),
        ledger(instance.source().shape().n(), evaluations),
        meter(instance, {true, true, true, true}, evaluations, ledger),
        problem(instance, meter) {}

  Instance instance;
  std::int64_t evaluations;
  Ledger ledger;
  MeteredProblem meter;
  ProblemOfRun problem;
};

nb::tuple rehearse(const std::string& id, const std::string& sif_folder, bool prefers_sif,
                   nb::handle definition, const std::vector<std::string>& features, std::int64_t seed,
                   nb::handle budget) {
  Catalogue catalogue = built_in_registry().problems;
  if (!definition.is_none()) catalogue.add(id, [&](Settings&) { return defined_test_problem(definition); });
  const std::int64_t units = budget.is_none() ? CampaignRequest().budget : nb::cast<std::int64_t>(budget);
  if (units < 1 || units > 1'000'000'000) throw std::invalid_argument("budget must be from 1 to 1000000000");
  const auto rehearsal = std::make_shared<Rehearsal>(
      Features(split_names(features, {})).apply(catalogue.load(id, {sif_folder, prefers_sif}), seed), units);
  return nb::make_tuple(nb::cast(new Evaluator(rehearsal->problem, rehearsal), nb::rv_policy::take_ownership),
                        rehearsal->evaluations);
}

}  // namespace

void bind_rehearsal(nb::module_& module) {
  module.def("rehearse", rehearse, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg(),
             nb::arg().none());
}

}  // namespace optbench::python
