#pragma once

#include <nanobind/nanobind.h>

#include "optbench/harness/main.hpp"

namespace optbench::python {

// Each adds what the file of its name offers. _core.pyi describes all of it.
void bind_evaluator(nanobind::module_& module);
void bind_definition(nanobind::module_& module);
void bind_rehearsal(nanobind::module_& module);
void bind_minimize(nanobind::module_& module);
void bind_keywords(nanobind::module_& module);
void bind_results(nanobind::module_& module);
void bind_differences(nanobind::module_& module);
void bind_commands(nanobind::module_& module);
void bind_host(nanobind::module_& module);
void bind_drawer(nanobind::module_& module);

const Registry& built_in_registry();

}  // namespace optbench::python
