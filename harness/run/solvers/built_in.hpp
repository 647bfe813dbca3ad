#pragma once

#include <vector>

#include "optbench/harness/solver.hpp"
#include "solvers/peers/peer_libraries.hpp"

namespace optbench {

/// The solvers as published, then the improved ones, then the peers.
std::vector<Solver> built_in_solvers();

std::vector<Solver> dffarc_solvers();
std::vector<Solver> dfarc_solvers();
std::vector<Solver> lsfsarc_solvers();
std::vector<Solver> fird_solvers();
std::vector<Solver> nlopt_solvers();
std::vector<Solver> minpack_solvers();
std::vector<Solver> ipopt_solvers();
std::vector<Solver> newuoa_solvers();
std::vector<Solver> prima_solvers();

/// The entry of a peer that is linked in, whose runs record the library's version.
Solver library_peer(const PeerLibrary& library, std::string name, std::string description,
                    const std::function<Method(Settings&)>& configure);

}  // namespace optbench
