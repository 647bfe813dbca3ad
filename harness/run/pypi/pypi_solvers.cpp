#include "harness/run/pypi/pypi_solvers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/run/pypi/adapter_method.hpp"
#include "harness/run/pypi/interpreter.hpp"
#include "harness/run/solvers/option_settings.hpp"

namespace optbench {
namespace {

/// Reads the adapter's own settings, and says what the peer needs with them.
using AdapterSettings = std::function<Needs(Settings&)>;

struct PypiPeer {
  const char* name;
  const char* description;
  const char* package;
  const char* adapter;
  Takes takes;
  AdapterSettings read;
};

void read_positive(Settings& settings, const char* key, double value, const char* help) {
  const OptionTable table = {{key, value, Range::above(0), help}};
  read_options(settings, table);
  validate(table);
}

void read_radius(Settings& settings, double scale) {
  read_positive(settings, "radius_scale", scale, "first radius, as a multiple of max(1, |x0|inf)");
}

/// Whether the setting is `exact`, its default.
bool read_exact(Settings& settings, const char* key, const char* other, const char* help) {
  int choice = 0;
  settings.read(key, choice, {"exact", other}, help);
  return choice == 0;
}

bool read_exact_gradient(Settings& settings) {
  return read_exact(settings, "gradient", "differences",
                    "the objective's gradient; forward differences count as evaluations");
}

AdapterSettings with_tolerance(double tolerance, const char* help, const Needs& needs = {}) {
  return [=](Settings& settings) {
    read_positive(settings, "tolerance", tolerance, help);
    return needs;
  };
}

AdapterSettings with_radius(double scale, const Needs& needs = {}) {
  return [=](Settings& settings) {
    read_radius(settings, scale);
    read_positive(settings, "tolerance", 1e-8, "last radius, as a share of the first");
    return needs;
  };
}

bool read_noisy(Settings& settings) {
  bool noisy = false;
  settings.read("noisy", noisy, "the library's own mode for noisy values");
  return noisy;
}

AdapterSettings tranquilo_settings(const Needs& needs) {
  return [=](Settings& settings) {
    read_noisy(settings);
    read_radius(settings, 0.1);
    return with_tolerance(1e-14, "on the change of f, relative to max(1, |f|)", needs)(settings);
  };
}

AdapterSettings with_noise_mode(double radius_scale) {
  return [=](Settings& settings) {
    read_noisy(settings);
    return with_radius(radius_scale)(settings);
  };
}

Needs read_dfo_ls(Settings& settings) {
  constexpr Needs residuals{.residuals = true};
  // A radius of the user's is in the problem's own units.
  const bool has_radius = settings.given("radius_scale") || settings.given("rhobeg");
  int units = read_noisy(settings) || has_radius ? 0 : 1;
  settings.read("units", units, {"given", "start"}, "start divides each variable by its size there");
  if (units == 0) return with_radius(0.1, residuals)(settings);
  read_positive(settings, "first_radius", 0.015, "in those units");
  return with_tolerance(1e-8, "last radius, as a share of the first", residuals)(settings);
}

void read_stationarity(Settings& settings) {
  read_positive(settings, "tolerance", 1e-6, "on the 2-norm of the Lagrangian's gradient");
}

Needs read_slsqp(Settings& settings) {
  read_positive(settings, "tolerance", 1e-12, "SLSQP's accuracy, on the change of f and on the violation");
  double stationarity = settings.given("tolerance") || settings.given("ftol") ? 0 : 1e-6;
  const OptionTable table = {{"stationarity", stationarity, Range::at_least(0),
                              "on the 2-norm of the projected gradient, if that is exact and there are no "
                              "constraints; unless 0, it replaces `tolerance`"}};
  read_options(settings, table);
  validate(table);
  return {.gradient = read_exact_gradient(settings),
          .jacobian = read_exact(settings, "jacobian", "differences", "the constraints' Jacobian")};
}

Needs read_trust_constr(Settings& settings) {
  read_stationarity(settings);
  const bool gradient = read_exact_gradient(settings);
  const bool hessian = read_exact(settings, "hessian", "bfgs", "the source of second derivatives");
  return {.gradient = gradient, .jacobian = true, .hessian = hessian};
}

Needs read_l_bfgs_b(Settings& settings) {
  read_stationarity(settings);
  return {.gradient = read_exact_gradient(settings)};
}

Needs read_uno(Settings& settings) {
  read_stationarity(settings);
  int preset = 0;
  settings.read("preset", preset, {"filtersqp", "ipopt", "funnelsqp"}, "the method that Uno assembles");
  const bool hessian = read_exact(settings, "hessian", "limited-memory", "the source of second derivatives");
  return {.gradient = true, .jacobian = true, .hessian = hessian};
}

const std::vector<PypiPeer>& pypi_peers() {
  constexpr Takes bounds{.bounds = true};
  constexpr Takes all{.bounds = true, .equalities = true, .inequalities = true};
  constexpr Needs residuals{.residuals = true};
  static const std::vector<PypiPeer> peers = {
      {"pdfo-newuoa", "Powell's own NEWUOA (PDFO)", "pdfo", "powell.newuoa", {}, with_radius(1)},
      {"pdfo-uobyqa", "Powell's own UOBYQA (PDFO)", "pdfo", "powell.uobyqa", {}, with_radius(1)},
      {"pdfo-bobyqa", "Powell's own BOBYQA (PDFO)", "pdfo", "powell.bobyqa", bounds, with_radius(1)},
      {"pdfo-lincoa", "Powell's own LINCOA, for linear constraints (PDFO)", "pdfo", "powell.lincoa", all,
       with_radius(1)},
      {"pdfo-cobyla", "Powell's own COBYLA (PDFO)", "pdfo", "powell.cobyla", all, with_radius(1)},
      {"cobyqa", "derivative-free trust-region SQP (COBYQA)", "cobyqa", "cobyqa.solve", all, with_radius(1)},
      {"py-bobyqa", "derivative-free quadratic models within bounds (Py-BOBYQA)", "py-bobyqa",
       "py_bobyqa.solve", bounds, with_noise_mode(0.1)},
      {"nomad", "mesh adaptive direct search (NOMAD)", "pynomadbbo", "nomad.solve", all,
       with_tolerance(1e-10, "the least mesh size")},
      {"cma-es", "the evolution strategy with covariance matrix adaptation (pycma)", "cma", "cma_es.solve",
       bounds, with_noise_mode(0.3)},
      {"dfo-ls", "derivative-free Gauss-Newton within bounds (DFO-LS)", "dfo-ls", "dfo_ls.solve", bounds,
       read_dfo_ls},
      {"tranquilo", "derivative-free trust regions for noisy functions (tranquilo)", "tranquilo",
       "tranquilo.scalar", bounds, tranquilo_settings({})},
      {"tranquilo-ls", "derivative-free trust regions for noisy least squares (tranquilo)", "tranquilo",
       "tranquilo.least_squares", bounds, tranquilo_settings(residuals)},
      {"scipy-least-squares", "trust-region reflective least squares with forward differences (SciPy)",
       "scipy", "scipy_methods.least_squares", bounds,
       with_tolerance(1e-14, "on the change of f and of x, and on the gradient", residuals)},
      {"scipy-slsqp", "Kraft's quasi-Newton sequential quadratic programming (SciPy)", "scipy",
       "scipy_methods.slsqp", all, read_slsqp},
      {"scipy-trust-constr", "trust-region SQP and interior points (SciPy)", "scipy",
       "scipy_methods.trust_constr", all, read_trust_constr},
      {"scipy-l-bfgs-b", "limited-memory BFGS within bounds (SciPy)", "scipy", "scipy_methods.l_bfgs_b",
       bounds, read_l_bfgs_b},
      {"cg-descent", "Hager and Zhang's limited-memory conjugate gradients (CG_DESCENT)", "pycgdescent",
       "cg_descent.solve", Takes{},
       with_tolerance(1e-6, "on the 2-norm of the gradient", {.gradient = true})},
      {"uno", "filter SQP and other Lagrange-Newton methods (Uno)", "unopy", "uno.solve", all, read_uno},
      {"galahad-arc", "adaptive cubic regularisation with exact Hessians (GALAHAD)", "galahad-optrove",
       "galahad_arc.solve", Takes{},
       with_tolerance(1e-6, "on the 2-norm of the gradient", {.gradient = true, .hessian = true})},
  };
  return peers;
}

Method configure_pypi_peer(const PypiPeer& peer, const Interpreter& python, Settings& settings) {
  const Needs needs = peer.read(settings);
  settings.read_rest();  // The library's own options, which only it can check.
  ExternalSettings passed;
  for (const Settings::Option& option : settings.options()) passed.emplace_back(option.key, option.value);
  Method method = adapter_method(python.program, peer.adapter, passed);
  method.takes = peer.takes;
  method.needs = needs;
  for (const char* package : {peer.package, "numpy", "scipy"}) {
    if (python.versions.contains(package)) method.libraries[package] = python.versions.at(package);
  }
  return method;
}

std::string why_package_missing(const char* package, const Interpreter& python) {
  const bool is_pdfo = std::string_view(package) == "pdfo";
  const auto numpy = python.versions.find("numpy");
  if (is_pdfo && numpy != python.versions.end() && !numpy->second.starts_with("1.")) {
    return fmt::format(
        "PDFO needs NumPy 1, and {} has {}; `pip install pdfo 'numpy<2'` in another venv, and set "
        "OPTBENCH_SECOND_PYTHON to its python",
        python.program.string(), numpy->second);
  }
  if (python.versions.contains(package)) return "";
  const char* extra = is_pdfo ? "pdfo" : "peers";
  if (python.program.empty()) {
    return fmt::format("needs {} from PyPI; run `make venv`, or `pip install '.[{}]'` in an active venv",
                       package, extra);
  }
  return fmt::format("{} lacks {}; install it there, as `pip install '.[{}]'` does", python.program.string(),
                     package, extra);
}

}  // namespace

std::vector<Solver> pypi_solvers() {
  const auto first = std::make_shared<const Interpreter>(find_interpreter());
  const auto second = std::make_shared<const Interpreter>(find_second_interpreter());
  std::vector<Solver> solvers;
  for (const PypiPeer& peer : pypi_peers()) {
    const auto has_it = [&](const Interpreter& one) {
      return why_package_missing(peer.package, one).empty();
    };
    const auto python = has_it(*first) || !has_it(*second) ? first : second;
    const auto configure = [&peer, python](Settings& settings) {
      return configure_pypi_peer(peer, *python, settings);
    };
    solvers.push_back(
        {peer.name, peer.description, configure, "peer", why_package_missing(peer.package, *python)});
  }
  return solvers;
}

bool is_pypi_peer(std::string_view name) {
  return std::ranges::any_of(pypi_peers(), [&](const PypiPeer& peer) { return peer.name == name; });
}

}  // namespace optbench
