#include "harness/api/figures.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <map>
#include <stdexcept>

#include "harness/api/requests.hpp"
#include "profiles/figures/figure_file.hpp"
#include "profiles/figures/layout.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

// In the order of LegendPlace.
const std::vector<std::string> legend_places = {"below",      "right",       "upper-left", "upper-right",
                                                "lower-left", "lower-right", "none"};

// A name may hold `=`, and so may the text: the longest name that fits is the one meant.
std::map<std::string, std::string> read_by_solver(const Options& options, const std::string& option,
                                                  const std::vector<std::string>& solvers) {
  std::map<std::string, std::string> values;
  for (const std::string& given : options.values(option)) {
    std::string name;
    for (const std::string& solver : solvers) {
      if (solver.size() > name.size() && lower_case(given).starts_with(lower_case(solver) + '='))
        name = solver;
    }
    if (given.find('=') == std::string::npos || given.size() == name.size() + 1) {
      throw std::invalid_argument(
          fmt::format("--{} takes a solver, = and its {}, not '{}'", option, option, given));
    }
    if (name.empty()) {
      throw std::invalid_argument(
          unknown_name_message("solver in --" + option, given.substr(0, given.find('=')), solvers));
    }
    values[name] = given.substr(name.size() + 1);
  }
  return values;
}

FigureSize read_size(const std::string& typed) {
  constexpr double least_inches = 1;
  constexpr double most_inches = 40;
  const std::map<std::string, double> units_an_inch = {
      {"in", 1}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72.27}, {"px", figures::svg_dots_an_inch}};
  std::string text = lower_case(typed);
  std::string unit;
  for (const auto& known : units_an_inch) {
    if (!text.ends_with(known.first)) continue;
    unit = known.first;
    for (auto at = text.find(unit); at != std::string::npos; at = text.find(unit))
      text.erase(at, unit.size());
  }
  const std::vector<std::string> sides = split(text, 'x');
  const double width = parse_real(sides.front()).value_or(0);
  const double height = sides.size() == 2 ? parse_real(sides.back()).value_or(0) : 0;
  if (unit.empty()) unit = width >= 200 ? "px" : "in";
  FigureSize size{width / units_an_inch.at(unit), height / units_an_inch.at(unit)};
  if (unit == "px") size.dots_an_inch = figures::svg_dots_an_inch;
  if (std::min(size.width, size.height) < least_inches || std::max(size.width, size.height) > most_inches) {
    throw std::invalid_argument(
        fmt::format("--size takes a width and a height of {} to {} inches, such as 3.4x2.6, 8.5x6cm or "
                    "800x600px; not '{}'",
                    least_inches, most_inches, typed));
  }
  return size;
}

DrawingRequest read_drawing_request(const Options& options, const std::string& kind, const Sources& sources) {
  DrawingRequest request{
      .costs = read_cost_request(options, read_criterion(options.without("tau")), options.values("solvers")),
      .tolerances = read_tolerances(options),
      .draw = read_draw(options),
      .virtual_best = options.has("virtual-best"),
      .options = read_figure_options(options, sources.solvers),
      .states_tolerance = !options.has("no-title")};
  if (options.has("shift")) request.shift = read_shift(options);
  request.options.x_max = options.real("x-max", 0, 1e-30, 1e100);
  const std::string scale = options.choice("scale", {"linear", "log"});
  if (!scale.empty()) request.options.scale = scale == "log" ? AxisScale::log : AxisScale::linear;
  if (request.draw > 0 && kind != "performance")
    throw std::invalid_argument("--draw goes with a performance profile");
  if (kind != "convergence") return request;
  for (const char* option : {"virtual-best", "shift", "floor", "ceiling"}) {
    if (options.has(option))
      throw std::invalid_argument(fmt::format("--{} goes with a profile, not a convergence plot", option));
  }
  if (request.tolerances.size() > 1)
    throw std::invalid_argument("a convergence plot has a panel a problem, and takes one --tau");
  return request;
}

}  // namespace

Drawing draw_results(const std::vector<std::string>& paths, const Options& options,
                     const Catalogue& catalogue) {
  const std::string kind = options.choice("kind", {"performance", "data", "convergence"}, "performance");
  for (const std::string& file : options.values("out")) {
    if (file != "-") check_figure_output(file, paths);
  }
  const Sources sources = read_sources(options, paths, options.values("solvers"), catalogue);
  const DrawingRequest request = read_drawing_request(options, kind, sources);
  if (kind == "convergence") return draw_convergence(sources, request);
  return draw_profiles(sources, kind == "data" ? ProfileKind::data : ProfileKind::performance, request);
}

FigureOptions read_figure_options(const Options& options, std::vector<std::string> solvers) {
  solvers.emplace_back(virtual_best_name);
  if (options.has("title") && options.has("no-title")) {
    throw std::invalid_argument("--title and --no-title contradict each other");
  }
  std::map<std::string, std::string> colours = read_by_solver(options, "colour", solvers);
  for (auto& entry : colours) entry.second = figures::colour_code(entry.second);
  const auto place = std::ranges::find(legend_places, options.choice("legend", legend_places, "below"));
  return {.title = options.text("title"),
          .x_label = options.text("x-label"),
          .legend = static_cast<LegendPlace>(place - legend_places.begin()),
          .size = options.has("size") ? read_size(options.text("size")) : FigureSize{},
          .labels = read_by_solver(options, "label", solvers),
          .colours = std::move(colours),
          .style_order = solvers,
          .math = options.has("math")};
}

void check_figure_output(const std::string& file, const std::vector<std::string>& sources) {
  figures::check_figure_file(file);
  for (const std::string& source : sources) {
    std::error_code absent;
    if (std::filesystem::equivalent(file, source, absent)) {
      throw std::invalid_argument(
          fmt::format("--out would overwrite the source {}; choose another name", source));
    }
  }
}

}  // namespace optbench
