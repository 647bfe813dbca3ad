#include "harness/python/binding/drawer.hpp"

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/parts.hpp"
#include "profiles/figures/figure_file.hpp"
#include "profiles/figures/layout.hpp"
#include "profiles/figures/mathtext.hpp"
#include "support/text/unicode.hpp"

// Hands a figure to _figures.py as plain data.

namespace optbench::python {
namespace {

using namespace nb::literals;

template <typename... Fields>
nb::object record(Fields&&... fields) {
  return nb::module_::import_("types").attr("SimpleNamespace")(std::forward<Fields>(fields)...);
}

std::string describe(const figures::Text& text) { return figures::as_mathtext(text); }

nb::object describe(const figures::Axis& axis) {
  return record("label"_a = describe(axis.label), "limits"_a = std::pair(axis.from, axis.to),
                "log_base"_a = axis.log_base, "ticks"_a = axis.ticks);
}

nb::object describe(const figures::Series& series) {
  const figures::Style& style = series.style;
  return record("label"_a = describe(series.label), "colour"_a = "#" + style.colour,
                "dashes"_a = style.dashes, "marker"_a = style.marker.pgfplots,
                "filled"_a = style.marker.filled, "opacity"_a = series.opacity);
}

nb::object describe(const figures::Panel& panel) {
  nb::list areas;
  for (const figures::Area& area : panel.areas)
    areas.append(record("series"_a = area.series, "opacity"_a = area.opacity, "outline"_a = area.outline));
  nb::list curves;
  for (const figures::Curve& curve : panel.curves)
    curves.append(record("series"_a = curve.series, "steps"_a = curve.steps, "markers"_a = curve.markers));
  return record("heading"_a = describe(panel.heading), "areas"_a = areas, "curves"_a = curves,
                "level"_a = panel.level);
}

template <typename Item>
nb::list describe_each(const std::vector<Item>& items) {
  nb::list described;
  for (const Item& item : items) described.append(describe(item));
  return described;
}

nb::object describe(const figures::Figure& figure) {
  constexpr double inch = figures::points_an_inch;
  constexpr std::array legend_places = {"below",      "right",       "upper left", "upper right",
                                        "lower left", "lower right", "none"};
  const figures::Layout layout = figures::lay_out(figure, (figure.panels.size() == 1 ? 5.5 : 7) * inch);
  const auto columns = std::ranges::count_if(layout.panels, [&](const figures::PanelPlace& place) {
    return place.plot.top == layout.panels.front().plot.top;
  });
  return record("title"_a = describe(figure.title), "description"_a = printable(figure.description),
                "x"_a = describe(figure.x), "y"_a = describe(figure.y),
                "series"_a = describe_each(figure.series), "panels"_a = describe_each(figure.panels),
                "columns"_a = columns, "size"_a = std::pair(layout.width / inch, layout.height / inch),
                "dots_an_inch"_a = figure.size.dots_an_inch, "em"_a = layout.em,
                "legend"_a = legend_places.at(static_cast<int>(figure.legend)),
                "legend_columns"_a = layout.legend.columns);
}

/// The caller keeps the function alive.
figures::ImageDrawer image_drawer_of(nb::handle function) {
  return [function](const figures::Figure& figure, figures::Image image) {
    constexpr std::array formats = {"svg", "png", "pdf"};
    const auto bytes = nb::cast<nb::bytes>(function(describe(figure), formats.at(static_cast<int>(image))));
    return std::string(bytes.c_str(), bytes.size());
  };
}

void set_drawer(nb::handle function) { figures::set_image_drawer(image_drawer_of(function)); }

}  // namespace

void paint_drawing(const Drawing& drawing, nb::handle painter, const std::vector<std::string>& files) {
  const figures::Figure figure = drawing.figure();
  painter.attr("paint")(describe(figure));
  const nb::object image = painter.attr("image");
  // With a drawer there is nothing to warn of.
  for (const std::string& file : files)
    std::ignore = figures::write_figure(figure, drawing.data, file, image_drawer_of(image));
}

void bind_drawer(nb::module_& module) { module.def("set_drawer", set_drawer); }

}  // namespace optbench::python
