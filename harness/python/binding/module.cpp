#include <nanobind/stl/string.h>

#include "harness/python/binding/parts.hpp"
#include "harness/store/provenance.hpp"

const optbench::Registry& optbench::python::built_in_registry() {
  static const Registry registry = [] {
    Registry built_in = Registry::built_in();
    built_in.shares_processes = true;
    return built_in;
  }();
  return registry;
}

NB_MODULE(_core, module) {
  // Problems in a script's globals may outlive the module, which is no leak.
  nanobind::set_leak_warnings(false);
  module.attr("__version__") = std::string(optbench::program_version());
  optbench::python::bind_keywords(module);  // First, so that its translation of errors is tried last.
  optbench::python::bind_evaluator(module);
  optbench::python::bind_definition(module);
  optbench::python::bind_rehearsal(module);
  optbench::python::bind_minimize(module);
  optbench::python::bind_results(module);
  optbench::python::bind_differences(module);
  optbench::python::bind_commands(module);
  optbench::python::bind_host(module);
  optbench::python::bind_drawer(module);
}
