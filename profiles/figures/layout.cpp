#include "profiles/figures/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace optbench::figures {
namespace {

// In ems.
constexpr double page_margin = 0.8;
constexpr double least_room_for_y_ticks = 3.4;
constexpr double room_for_x_ticks = 2.5;
constexpr double right_of_plots = 1.8;
constexpr double between_panels = 1.8;
constexpr double least_plot_side = 4;

constexpr std::size_t most_panels = 60;
// Narrower figures, as for one of two columns, get the type of a caption.
constexpr double least_width_for_full_type = 4 * points_an_inch;

int panel_columns(int panels) { return panels <= 3 ? panels : panels == 4 ? 2 : panels <= 9 ? 3 : 4; }

// With its top left corner at the origin.
Legend measure_legend(const Figure& figure, const Layout& layout, double most_width) {
  Legend legend;
  if (figure.legend == LegendPlace::none || figure.series.empty()) return legend;
  double widest = 0;
  for (const Series& series : figure.series) {
    legend.entries.push_back(
        {wrap_text(series.label, std::max(2.0, (most_width - layout.sample_width()) / layout.em - 1))});
    for (const Text& line : legend.entries.back().lines) widest = std::max(widest, text_width(line));
  }
  const double column_width = layout.sample_width() + (widest + 1) * layout.em;
  const int count = static_cast<int>(legend.entries.size());
  const int fitting = figure.legend == LegendPlace::below
                          ? std::clamp(static_cast<int>(most_width / column_width), 1, count)
                          : 1;
  const int rows = (count + fitting - 1) / fitting;
  legend.columns = (count + rows - 1) / rows;
  legend.box.width = legend.columns * column_width;
  double row_top = 0;
  for (int i = 0; i < count; ++i) {
    LegendEntry& entry = legend.entries[i];
    if (i % legend.columns == 0) row_top = legend.box.height;
    entry.left = (i % legend.columns) * column_width;
    entry.top = row_top;
    const double lines = std::max<std::size_t>(1, entry.lines.size());
    legend.box.height = std::max(legend.box.height, row_top + layout.line_height() * lines);
  }
  return legend;
}

void move_legend(Legend& legend, double left, double top) {
  legend.box.left = left;
  legend.box.top = top;
  for (LegendEntry& entry : legend.entries) {
    entry.left += left;
    entry.top += top;
  }
}

void place_legend(LegendPlace place, const Box& grid, Layout& layout) {
  const Box& size = layout.legend.box;
  const double margin = page_margin * layout.em;
  if (place == LegendPlace::below) {
    move_legend(layout.legend, std::min(grid.centre() - size.width / 2, layout.width - margin - size.width),
                layout.height - size.height - margin / 2);
  } else if (place == LegendPlace::right) {
    move_legend(layout.legend, layout.width - size.width, grid.top);
  } else if (is_inside(place)) {
    const Box& plot = layout.panels.front().plot;
    const bool left = place == LegendPlace::upper_left || place == LegendPlace::lower_left;
    const bool upper = place == LegendPlace::upper_left || place == LegendPlace::upper_right;
    move_legend(layout.legend, left ? plot.left + margin : plot.right() - size.width - margin / 2,
                upper ? plot.top + margin / 2 : plot.bottom() - size.height - margin / 2);
  }
  const Box room = is_inside(place) ? layout.panels.front().plot : Box{0, 0, layout.width, layout.height};
  if (size.width > 0 && (size.left < room.left || size.top < room.top || size.right() > room.right() + 1 ||
                         size.bottom() > room.bottom())) {
    throw std::invalid_argument(
        "the legend does not fit there; put it below, shorten the labels or make the figure larger");
  }
}

// Every so many of the ticks, counted from the one at the origin if there is one.
std::vector<double> ticks_with_room(const Axis& axis, double length, double room) {
  if (axis.ticks.empty()) return {};
  if (axis.ticks.size() == 1) return {axis.ticks.front()};
  const double apart = length * (axis.share_at(axis.ticks.back()) - axis.share_at(axis.ticks.end()[-2]));
  const auto stride = static_cast<std::ptrdiff_t>(std::ceil(room / apart));
  const std::ptrdiff_t origin =
      std::ranges::find(axis.ticks, axis.log_base == 0 ? 0.0 : 1.0) - axis.ticks.begin();
  std::vector<double> ticks;
  for (std::ptrdiff_t i = origin % std::ssize(axis.ticks) % stride; i < std::ssize(axis.ticks); i += stride) {
    ticks.push_back(axis.ticks[i]);
  }
  return ticks;
}

double widest_tick(const Axis& axis) {
  double widest = 0;
  for (const double tick : axis.ticks) widest = std::max(widest, text_width(axis.tick_label(tick)));
  return widest;
}

void choose_ticks(const Figure& figure, Layout& layout) {
  const Box& plot = layout.panels.front().plot;
  layout.x_ticks = ticks_with_room(figure.x, plot.width, (widest_tick(figure.x) + 0.3) * layout.em);
  layout.y_ticks = ticks_with_room(figure.y, plot.height, (figure.y.log_base > 0 ? 1.7 : 1.2) * layout.em);
}

}  // namespace

bool is_inside(LegendPlace place) {
  return place != LegendPlace::below && place != LegendPlace::right && place != LegendPlace::none;
}

Layout lay_out(const Figure& figure, double usual_width) {
  if (figure.panels.size() > most_panels) {
    throw std::invalid_argument(fmt::format("a figure holds at most {} panels, not {}; select fewer",
                                            most_panels, figure.panels.size()));
  }
  Layout layout{figure.size.width > 0 ? figure.size.width * points_an_inch : usual_width};
  if (layout.width < least_width_for_full_type) layout.em = 8;
  const double em = layout.em;
  const auto height_of = [&](std::size_t lines) { return layout.line_height() * static_cast<double>(lines); };
  const int count = static_cast<int>(figure.panels.size());
  const int columns = panel_columns(count);
  const int rows = (count + columns - 1) / columns;

  const bool beside = figure.legend == LegendPlace::right;
  layout.legend = measure_legend(figure, layout,
                                 (beside                     ? 0.42
                                  : is_inside(figure.legend) ? 0.7 / columns
                                                             : 1) *
                                     (layout.width - 2 * page_margin * em));
  Box grid{.left = std::max(least_room_for_y_ticks, widest_tick(figure.y) + 1.5) * em + height_of(1)};
  grid.width = layout.width - grid.left - right_of_plots * em - (beside ? layout.legend.box.width : 0);
  const double plot_width = (grid.width - (columns - 1) * between_panels * em) / columns;
  const double text_room = std::max(2.0, grid.width / em + 2 * right_of_plots);
  layout.title = {wrap_text(figure.title, text_room), grid.centre(), 0.4 * em};
  layout.x_label = {wrap_text(figure.x.label, text_room), grid.centre()};
  std::size_t heading_lines = 0;
  for (const Panel& panel : figure.panels) {
    layout.panels.push_back({.heading = {wrap_text(panel.heading, std::max(2.0, plot_width / em))}});
    heading_lines = std::max(heading_lines, layout.panels.back().heading.lines.size());
  }

  grid.top = em + height_of(layout.title.lines.size() + heading_lines);
  const double between_rows = height_of(heading_lines) + (count % columns == 0 ? 1 : room_for_x_ticks) * em;
  const double below = room_for_x_ticks * em + height_of(layout.x_label.lines.size()) + 0.4 * em +
                       (figure.legend == LegendPlace::below ? layout.legend.box.height + 0.7 * em : 0);
  if (figure.size.height > 0) {
    grid.height = figure.size.height * points_an_inch - grid.top - below;
  } else {
    grid.height = std::max({rows * (count == 1 ? 0.655 : 0.8) * plot_width + (rows - 1) * between_rows,
                            (text_width(figure.y.label) - 2) * em, beside ? layout.legend.box.height : 0});
  }
  layout.height = grid.bottom() + below;
  const double plot_height = (grid.height - (rows - 1) * between_rows) / rows;
  if (std::min(plot_width, plot_height) < least_plot_side * em) {
    throw std::invalid_argument("the figure is too small for its panels, labels and legend; make it larger");
  }

  for (int i = 0; i < count; ++i) {
    PanelPlace& place = layout.panels[i];
    const int row = i / columns;
    place.plot = {grid.left + (i % columns) * (plot_width + between_panels * em),
                  grid.top + row * (plot_height + between_rows), plot_width, plot_height};
    place.heading.x = place.plot.centre();
    place.heading.top = place.plot.top - height_of(place.heading.lines.size()) - 0.2 * em;
    place.labels_x = i + columns >= count;
    place.labels_y = i % columns == 0;
  }
  layout.x_label.top = grid.bottom() + room_for_x_ticks * em;
  const double half_label = text_width(figure.y.label) * em * 0.45;
  layout.turned_y_label = {{figure.y.label}, 0.9 * em, std::max(grid.top + grid.height / 2, half_label)};
  choose_ticks(figure, layout);
  place_legend(figure.legend, grid, layout);
  return layout;
}

}  // namespace optbench::figures
