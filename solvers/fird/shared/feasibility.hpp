#pragma once

#include "solvers/feasibility/feasible_set.hpp"
#include "solvers/feasibility/projection.hpp"
#include "solvers/feasibility/quadratic_program.hpp"
#include "solvers/feasibility/restoration.hpp"

// Both variants of FIRD are written in these terms throughout.
namespace optbench::fird_family {

using feasibility::Box;
using feasibility::FeasibleSet;
using feasibility::Point;
using feasibility::Polyhedron;
using feasibility::Quadratic;
using feasibility::QuadraticSolution;
using feasibility::Restoration;
using feasibility::sup_norm;
using feasibility::WorkingSet;

}  // namespace optbench::fird_family
