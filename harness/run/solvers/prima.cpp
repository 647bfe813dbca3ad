#include "harness/run/solvers/built_in.hpp"
#include "harness/run/solvers/option_settings.hpp"
#include "solvers/peers/prima/prima_peer.hpp"

namespace optbench {
namespace {

Solver prima_solver(const char* name, const char* description, PrimaOptions::Algorithm algorithm) {
  return library_peer(prima_library(), name, description, [algorithm](Settings& settings) {
    const auto options = options_from(settings, PrimaOptions{.algorithm = algorithm});
    const bool constraints = options.takes_constraints();
    Method method{.takes = {options.takes_bounds(), constraints, constraints}, .counts_iterations = false};
#ifdef OPTBENCH_HAVE_PRIMA
    method.solve = with_options(prima_peer, options);
#endif
    return method;
  });
}

}  // namespace

std::vector<Solver> prima_solvers() {
  using enum PrimaOptions::Algorithm;
  return {prima_solver("prima-uobyqa", "Powell's UOBYQA, modernised (PRIMA)", uobyqa),
          prima_solver("prima-newuoa", "Powell's NEWUOA, modernised (PRIMA)", newuoa),
          prima_solver("prima-bobyqa", "Powell's BOBYQA, modernised (PRIMA)", bobyqa),
          prima_solver("prima-cobyla", "Powell's COBYLA, modernised (PRIMA)", cobyla)};
}

}  // namespace optbench
