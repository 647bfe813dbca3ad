#pragma once

#include <nanobind/nanobind.h>

#include "optbench/harness/main.hpp"

namespace optbench::python {

/// The built-in solvers and problems, with those of a `Study` (_study.py). A solver of the study replaces a
/// built-in one of the same name.
Registry registry_with(nanobind::handle study);

void add_study(Registry& registry, nanobind::handle study);
/// Any solver may call the study's problems, so it is told of every solver's runs.
void announce_runs_on_problems(Registry& registry, nanobind::handle study);

/// Calls function(which, evaluator, budget, seed, settings), which returns the protocol's message `done`.
Summary solve_in_python(nanobind::handle function, nanobind::handle which, Problem& problem,
                        const RunContext& context, const std::string& settings);

void note_interpreters_process();
/// The harness forks without telling Python, which learns of it here, before the child first calls it. That
/// costs a millisecond, and is needed only if an import has started threads that the child now lacks.
void wake_interpreter();

}  // namespace optbench::python
