#include "harness/run/solvers/built_in.hpp"

#include "harness/run/pypi/pypi_solvers.hpp"

namespace optbench {

std::vector<Solver> built_in_solvers() {
  std::vector<Solver> solvers;
  for (const char* group : {"published", "improved", "peer"}) {
    for (const auto family : {dffarc_solvers, dfarc_solvers, lsfsarc_solvers, fird_solvers, nlopt_solvers,
                              newuoa_solvers, prima_solvers, minpack_solvers, ipopt_solvers}) {
      for (Solver& solver : family()) {
        if (solver.group == group) solvers.push_back(std::move(solver));
      }
    }
  }
  for (Solver& solver : pypi_solvers()) solvers.push_back(std::move(solver));
  return solvers;
}

Solver library_peer(const PeerLibrary& library, std::string name, std::string description,
                    const std::function<Method(Settings&)>& configure) {
  const auto with_version = [library, configure](Settings& settings) {
    Method method = configure(settings);
    method.libraries[library.name] = library.version;
    return method;
  };
  return {std::move(name), std::move(description), with_version, "peer", library.why_missing()};
}

}  // namespace optbench
