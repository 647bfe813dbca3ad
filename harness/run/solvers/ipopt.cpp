#include "solvers/peers/ipopt/ipopt.hpp"

#include "harness/run/solvers/built_in.hpp"
#include "harness/run/solvers/option_settings.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

Method configure_ipopt(Settings& settings) {
  settings.accept_alias("hessian_approximation", "hessian");  // The harness must know what it will call.
  auto options = options_from<IpoptOptions>(settings);
  for (const auto& [name, value] : settings.read_rest()) options.own[lower_case(name)] = value;
  Method method{
      .takes = {.bounds = true, .equalities = true, .inequalities = true},
      .needs = {
          .gradient = true, .jacobian = true, .hessian = options.hessian == IpoptOptions::Hessian::exact}};
#ifdef OPTBENCH_HAVE_IPOPT
  check_own_options(options);
  method.solve = with_options(ipopt, options);
#endif
  return method;
}

}  // namespace

std::vector<Solver> ipopt_solvers() {
  return {library_peer(ipopt_library(), "ipopt",
                       "Ipopt: interior-point filter line search, with exact Hessians", configure_ipopt)};
}

}  // namespace optbench
