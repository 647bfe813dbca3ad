#include "profiles/figures/style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <stdexcept>

#include "profiles/statistics/standings.hpp"
#include "support/random/random.hpp"
#include "support/text/text.hpp"

namespace optbench::figures {
namespace {

constexpr int distinct_styles = 60;
constexpr int distinct_colours = 11;

}  // namespace

Style style(int index) {
  // Okabe and Ito's palette for colour blindness, without the yellow that fades on white; then four darker
  // ones.
  constexpr std::array colours = {"0072B2", "D55E00", "009E73", "000000", "CC79A7", "E69F00",
                                  "56B4E9", "882255", "999933", "332288", "808080"};
  static_assert(colours.size() == distinct_colours);
  static const std::array<std::vector<int>, 5> dashes = {{{}, {5, 3}, {1, 2}, {6, 2, 1, 2}, {10, 3}}};
  constexpr const char* circle = "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";
  constexpr const char* square = "M-3-3h6v6h-6z";
  constexpr const char* triangle = "M0-4.4L4 2.8H-4z";
  constexpr const char* diamond = "M0-4.4L4 0L0 4.4L-4 0z";
  constexpr const char* pentagon = "M0-4L3.8-1.2L2.4 3.2H-2.4L-3.8-1.2z";
  constexpr std::array<Marker, 12> markers = {{{6, "o", circle, false},
                                               {5, "square*", square, true},
                                               {8, "triangle", triangle, false},
                                               {13, "diamond*", diamond, true},
                                               {2, "x", "M-3.5-3.5l7 7m0-7l-7 7", false},
                                               {7, "*", circle, true},
                                               {4, "square", square, false},
                                               {9, "triangle*", triangle, true},
                                               {12, "diamond", diamond, false},
                                               {1, "+", "M-4 0h8M0-4v8", false},
                                               {14, "pentagon", pentagon, false},
                                               {3, "asterisk", "M-4 0h8M0-4v8M-3-3l6 6m0-6l-6 6", false}}};
  return {colours[index % colours.size()], dashes[index % dashes.size()], markers[index % markers.size()]};
}

void extend_style_order(std::vector<std::string>& order, const std::vector<std::string>& solvers) {
  const auto place_of = [&](const std::string& solver) {
    return static_cast<int>(std::ranges::find(order, solver) - order.begin());
  };
  std::set<std::string> colours;
  for (const std::string& solver : solvers) {
    if (place_of(solver) < std::ssize(order)) colours.insert(style(place_of(solver)).colour);
  }
  const auto suits = [&](int place) {
    return (place >= std::ssize(order) || order[place].empty()) &&
           (place >= distinct_styles || !colours.contains(style(place).colour));
  };
  for (const std::string& solver : solvers) {
    if (place_of(solver) < std::ssize(order)) continue;
    int place = 0;
    while (!suits(place)) ++place;
    if (place >= std::ssize(order)) order.resize(place + 1);
    order[place] = solver;
    colours.insert(style(place).colour);
  }
}

void style_by_name(FigureOptions& options, std::vector<std::string> solvers) {
  std::ranges::sort(solvers, {}, lower_case);
  std::vector<std::string>& order = options.style_order;
  order.assign(distinct_styles, "");
  std::set<std::string> taken;
  for (const auto& entry : options.colours) taken.insert(colour_code(entry.second));
  // All take their first choices before any takes a second, which could otherwise be another's first.
  for (int yielded = 0; yielded < distinct_styles; ++yielded) {
    for (const std::string& solver : solvers) {
      // The virtual best is in few figures, so it must displace nobody.
      if (solver == virtual_best_name && yielded < distinct_colours) continue;
      const std::uint64_t wish = stable_hash(lower_case(solver)) / 2 + yielded;
      std::string& holder = order[wish % distinct_styles];
      if (holder.empty() && std::ranges::find(order, solver) == order.end()) holder = solver;
      const std::string colour = style(static_cast<int>(wish % distinct_colours)).colour;
      if (!options.colours.contains(solver) && taken.insert(colour).second) options.colours[solver] = colour;
    }
  }
}

std::string colour_code(std::string_view colour) {
  static const std::map<std::string, std::string> named = {
      {"black", "000000"},  {"blue", "0000FF"},  {"brown", "A52A2A"},  {"cyan", "00FFFF"},
      {"gray", "808080"},   {"green", "008000"}, {"grey", "808080"},   {"magenta", "FF00FF"},
      {"navy", "000080"},   {"olive", "808000"}, {"orange", "FFA500"}, {"pink", "FFC0CB"},
      {"purple", "800080"}, {"red", "FF0000"},   {"teal", "008080"},   {"yellow", "FFFF00"}};
  std::string code = lower_case(colour.substr(colour.starts_with('#') ? 1 : 0));
  if (named.contains(code)) return named.at(code);
  if (code.size() == 3) code = {code[0], code[0], code[1], code[1], code[2], code[2]};
  if (code.size() == 6 && code.find_first_not_of("0123456789abcdef") == std::string::npos) {
    return fmt::format("{:06X}", std::stoi(code, nullptr, 16));
  }
  std::string names;
  for (const auto& entry : named) names += ", " + entry.first;
  throw std::invalid_argument(
      fmt::format("unknown colour '{}'. Choose from: #RRGGBB{}", quotable(colour), names));
}

}  // namespace optbench::figures
