#include "harness/api/figures.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <iterator>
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

DrawingRequest read_drawing_request(const Options& options, const std::string& kind,
                                    const std::vector<SourcePanel>& groups) {
  std::vector<std::string> solvers;
  std::vector<std::string> panels;
  std::vector<std::string> commands;
  for (const SourcePanel& group : groups) {
    std::ranges::copy_if(group.sources.solvers, std::back_inserter(solvers),
                         [&](const std::string& name) { return std::ranges::count(solvers, name) == 0; });
    std::ranges::copy(commands_of(group.sources), std::back_inserter(commands));
    if (!group.name.empty()) panels.push_back(group.name);
  }
  DrawingRequest request{.costs = read_cost_request(options, read_criterion(options.without("tau"), commands),
                                                    options.values("solvers")),
                         .tolerances = read_tolerances(options),
                         .draw = read_draw(options),
                         .virtual_best = options.has("virtual-best"),
                         .has_panel_a_size = lower_case(options.text("panels")) == "n",
                         .options = read_figure_options(options, solvers, panels),
                         .states_tolerance = !options.has("no-title")};
  if (options.has("shift")) request.shift = read_shift(options);
  if (const std::string band = options.choice("band", {"range", "quartiles", "none"}); !band.empty())
    request.band = band == "range" ? Band::range : band == "none" ? Band::none : Band::quartiles;
  request.options.x_max = options.real("x-max", 0, 1e-30, 1e100);
  const std::string scale = options.choice("scale", {"linear", "log"});
  if (!scale.empty()) request.options.scale = scale == "log" ? AxisScale::log : AxisScale::linear;
  if (request.draw > 0 && kind != "performance")
    throw std::invalid_argument("--draw goes with a performance profile");
  if (kind == "performance" || kind == "data") return request;
  const bool is_accuracy = kind == "accuracy";
  for (const char* option : is_accuracy
                                ? std::vector{"shift", "floor", "ceiling"}
                                : std::vector{"virtual-best", "shift", "floor", "ceiling", "panels"}) {
    if (!options.has(option)) continue;
    throw std::invalid_argument(
        fmt::format("--{} goes with a profile{}", option,
                    is_accuracy ? " of costs, not of accuracy" : ", not a convergence plot"));
  }
  if (request.tolerances.size() > 1) {
    throw std::invalid_argument(is_accuracy
                                    ? "an accuracy profile shows every tolerance, and takes no list in --tau"
                                    : "a convergence plot has a panel a problem, and takes one --tau");
  }
  return request;
}

// A panel is called by the last part of its path, if that tells it from the others.
std::vector<SourcePanel> read_panels(const std::vector<std::string>& paths, const Options& options,
                                     const Catalogue& catalogue) {
  const std::vector<std::string> solvers = options.values("solvers");
  if (options.choice("panels", {"source", "n"}) != "source")
    return {{"", read_sources(options, paths, solvers, catalogue)}};
  const auto last_part = [](const std::string& path) {
    return (std::filesystem::absolute(path) / "").lexically_normal().parent_path().filename().string();
  };
  std::vector<SourcePanel> panels;
  for (const std::string& path : paths) {
    if (std::ranges::count(paths, path) > 1) throw std::invalid_argument(path + " is given twice");
    const bool is_distinct = std::ranges::count(paths, last_part(path), last_part) == 1;
    panels.push_back(
        {is_distinct ? last_part(path) : path, read_sources(options, {path}, solvers, catalogue)});
  }
  return panels;
}

}  // namespace

Drawing draw_results(const std::vector<std::string>& paths, const Options& options,
                     const Catalogue& catalogue) {
  const std::string kind =
      options.choice("kind", {"performance", "data", "accuracy", "convergence"}, "performance");
  for (const std::string& file : options.values("out")) {
    if (file != "-") check_figure_output(file, paths);
  }
  const std::vector<SourcePanel> groups = read_panels(paths, options, catalogue);
  const DrawingRequest request = read_drawing_request(options, kind, groups);
  if (kind == "convergence") return draw_convergence(groups.front().sources, request);
  return draw_profiles(groups,
                       kind == "data"       ? DrawnProfile::data
                       : kind == "accuracy" ? DrawnProfile::accuracy
                                            : DrawnProfile::performance,
                       request);
}

FigureOptions read_figure_options(const Options& options, std::vector<std::string> solvers,
                                  std::vector<std::string> panels) {
  solvers.emplace_back(virtual_best_name);
  panels.insert(panels.begin(), solvers.begin(), solvers.end());
  if (options.has("title") && options.has("no-title")) {
    throw std::invalid_argument("--title and --no-title contradict each other");
  }
  std::map<std::string, std::string> colours = read_by_solver(options, "colour", solvers);
  for (auto& entry : colours) entry.second = figures::colour_code(entry.second);
  const auto place = std::ranges::find(legend_places, options.choice("legend", legend_places, "below"));
  FigureOptions figure{.title = options.text("title"),
                       .x_label = options.text("x-label"),
                       .legend = static_cast<LegendPlace>(place - legend_places.begin()),
                       .size = options.has("size") ? read_size(options.text("size")) : FigureSize{},
                       .labels = read_by_solver(options, "label", panels),
                       .colours = std::move(colours),
                       .math = options.has("math")};
  figures::style_by_name(figure, solvers);
  return figure;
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
