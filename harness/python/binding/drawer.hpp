#pragma once

#include <nanobind/nanobind.h>

#include "harness/pages/drawing.hpp"

namespace optbench::python {

/// Shows the figure to a `Painter` (_figures.py), and writes the files, whose images the painter makes.
void paint_drawing(const Drawing& drawing, nanobind::handle painter, const std::vector<std::string>& files);

}  // namespace optbench::python
