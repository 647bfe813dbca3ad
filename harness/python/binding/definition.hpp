#pragma once

#include <nanobind/nanobind.h>

#include <memory>

#include "optbench/testsets/catalogue.hpp"

namespace optbench::python {

/// The problem that calls the functions of a `Definition` (_definition.py). Their exceptions pass as they
/// are, but for `Failure`, which stops the solver with the status `error`.
std::unique_ptr<Problem> defined_problem(nanobind::handle definition);
/// With the true functions beside the sampled ones, if it has both.
TestProblem defined_test_problem(nanobind::handle definition);

}  // namespace optbench::python
