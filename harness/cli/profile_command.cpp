#include <cstdint>
#include <iostream>

#include "harness/api/figures.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void draw_profile(Arguments& arguments, const Registry& registry) {
  const auto& paths = arguments.operands(1, SIZE_MAX, "a results folder or a cost table");
  const TableFormat format = arguments.has("format") ? arguments.format() : TableFormat::csv;
  const Drawing drawing = draw_results(paths, arguments, registry.problems);
  print_messages(drawing.notes, drawing.warnings);
  for (const std::string& file :
       arguments.has("out") ? arguments.values("out") : std::vector<std::string>{"-"}) {
    if (file == "-") {
      write_table(std::cout, drawing.data(), format);
    } else {
      write_drawing(drawing, file);
    }
  }
}

}  // namespace

Command profile_command() {
  return {"profile",
          "SOURCE... [--kind performance|data|accuracy|convergence] [--out FILE]",
          "Draw profiles or convergence plots of results folders or tables",
          "optbench profile mw --kind data --tau 1e-3,1e-7 --out data.pdf",
          option_table().at("profile"),
          draw_profile};
}

}  // namespace optbench
