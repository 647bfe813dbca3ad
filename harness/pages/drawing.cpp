#include "harness/pages/drawing.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <iterator>
#include <map>
#include <memory>
#include <stdexcept>

#include "harness/pages/accuracy.hpp"
#include "harness/pages/remarks.hpp"
#include "profiles/costs/operations.hpp"
#include "profiles/figures/profile_figure.hpp"
#include "profiles/statistics/standings.hpp"
#include "support/text/wording.hpp"

namespace optbench {
namespace {

void add_once(std::vector<std::string>& lines, const std::vector<std::string>& more) {
  for (const std::string& line : more) {
    if (std::ranges::find(lines, line) == lines.end()) lines.push_back(line);
  }
}

Profile plain_profile(const CostTable& table, DrawnProfile kind) {
  if (kind == DrawnProfile::accuracy) return accuracy_profile(table);
  return make_profile(table, kind == DrawnProfile::data ? ProfileKind::data : ProfileKind::performance);
}

CostTable one_repeat_of(const CostTable& table, int repeat) {
  CostTable one(table.problems, table.sizes, table.solvers);
  std::copy_n(&table.at(0, 0, repeat), one.costs.size(), one.costs.begin());
  return one;
}

Profile banded_profile(CostTable table, DrawnProfile kind, Band band) {
  Profile profile = plain_profile(table, kind);
  if (band == Band::none) profile.repeats = 1;
  if (band != Band::quartiles || table.repeats == 1) return profile;
  // A zero must count the same in each repeat as in the whole.
  raise_to_floor(table, profile.zero_cost);
  std::vector<Profile> repeats;
  repeats.reserve(table.repeats);
  for (int repeat = 0; repeat < table.repeats; ++repeat)
    repeats.push_back(plain_profile(one_repeat_of(table, repeat), kind));
  std::vector<double> fractions(repeats.size());
  for (std::size_t solver = 0; solver < profile.curves.size(); ++solver) {
    for (ProfileStep& step : profile.curves[solver].steps) {
      for (std::size_t i = 0; i < repeats.size(); ++i)
        fractions[i] = repeats[i].curves[solver].fraction_at(step.x);
      set_band(step, fractions, band);
    }
  }
  return profile;
}

// The rows of each size, by its words. Many sizes make four ranges, of about as many problems each.
std::vector<std::pair<std::string, std::vector<int>>> rows_by_size(const CostTable& table) {
  constexpr std::size_t most_single_sizes = 6;
  constexpr std::size_t ranges = 4;
  std::map<int, std::vector<int>> by_size;
  for (int row = 0; row < std::ssize(table.problems); ++row) by_size[table.sizes[row]].push_back(row);
  std::vector<std::pair<std::string, std::vector<int>>> groups;
  std::size_t placed = 0;
  int least = 0;
  for (const auto& [n, rows] : by_size) {
    if (by_size.size() <= most_single_sizes || placed * ranges >= groups.size() * table.problems.size()) {
      groups.emplace_back();
      least = n;
    }
    groups.back().first = least == n ? std::to_string(n) : fmt::format("{} to {}", least, n);
    groups.back().second.insert(groups.back().second.end(), rows.begin(), rows.end());
    placed += rows.size();
  }
  return groups;
}

// Of the solvers that were named, a panel shows those that its sources have.
std::vector<std::string> solvers_in_panel(const SourcePanel& panel, const std::vector<SourcePanel>& all,
                                          const std::vector<std::string>& typed) {
  if (all.size() == 1 || typed.empty()) return typed;
  std::vector<std::string> known;
  for (const SourcePanel& other : all) add_once(known, other.sources.solvers);
  const auto has = [](const std::vector<std::string>& names, const std::string& name) {
    return std::ranges::find(names, name_key(name), name_key) != names.end();
  };
  std::vector<std::string> own;
  for (const std::string& name : split_names(typed, known)) {
    if (!has(known, name)) throw std::invalid_argument(unknown_name_message("solver", name, known));
    if (has(panel.sources.solvers, name)) own.push_back(name);
  }
  if (own.empty()) throw std::invalid_argument(panel.name + " has none of the solvers that are named");
  return own;
}

class ProfilePanels {
 public:
  ProfilePanels(DrawnProfile kind, const DrawingRequest& request) : kind_(kind), request_(request) {}

  void add(const std::string& source, GatheredCosts costs, Drawing& drawing) {
    if ((kind_ == DrawnProfile::data || request_.has_panel_a_size) &&
        std::ranges::count(costs.table.sizes, 0) > 0) {
      if (request_.has_panel_a_size)
        throw std::invalid_argument("a panel a size needs a column 'n' with the number of variables");
      if (!costs.missing_size.empty()) throw std::invalid_argument(costs.missing_size);
    }
    if (request_.draw > 0) costs.choice += "; " + draw_remark(request_.draw);
    add_once(drawing.notes, costs.readings);
    const std::string prefix = source.empty() ? "" : source + ": ";
    const auto note = [&](const std::string& line) {
      drawing.notes.push_back(prefix + line);
      description_.push_back(prefix + line);
    };
    note(extent_line(costs, band() == Band::range  ? "mean and range of"
                            : band() == Band::none ? "mean of"
                                                   : "mean and quartiles of"));
    for (const std::string& warning : costs.warnings) add_once(drawing.warnings, {prefix + warning});
    if (request_.virtual_best) costs.table = with_virtual_best(costs.table);
    if (request_.shift) note(shifted_means_line(costs.table, *request_.shift, request_.costs.ceiling));
    if (request_.draw > 0) settle_draws(costs.table, request_.draw);
    if (!request_.has_panel_a_size) return add_panel({source}, std::move(costs.table), costs, drawing);
    for (const auto& [sizes, rows] : rows_by_size(costs.table))
      add_panel({source, sizes}, select_problems(costs.table, rows), costs, drawing);
  }

  figures::Figure figure() const {
    FigureOptions options = request_.options;
    options.description = joined(description_, " | ");
    if (kind_ == DrawnProfile::accuracy && options.x_max == 0) options.x_max = most_digits_of_accuracy;
    if (options.x_label.empty()) {
      options.x_label = kind_ == DrawnProfile::accuracy
                            ? "Digits of accuracy"
                            : profile_label(panels_.front().profile.kind, request_.costs.criterion.metric);
    }
    std::vector<const Profile*> profiles;
    std::vector<figures::Text> headings;
    const bool is_alike = std::ranges::all_of(
        panels_, [&](const Panel& panel) { return panel.tolerances == panels_.front().tolerances; });
    const bool states_tolerance = request_.states_tolerance && options.title.empty();
    for (const Panel& panel : panels_) {
      profiles.push_back(&panel.profile);
      headings.push_back(heading_of(panel, !is_alike || (panels_.size() == 1 && states_tolerance)));
    }
    figures::Figure figure = profile_figure(profiles, headings, options);
    if (is_alike && panels_.size() > 1 && states_tolerance)
      figure.title = tolerance_heading(panels_.front().tolerances);
    return figure;
  }

  Table data() const {
    if (panels_.size() == 1 && keys_of(panels_.front()).empty())
      return profile_table(panels_.front().profile);
    const int repeats = std::ranges::max_element(panels_, {}, [](const Panel& panel) {
                          return panel.profile.repeats;
                        })->profile.repeats;
    Table all;
    for (const Panel& panel : panels_) {
      Table own = profile_table({panel.profile.kind, repeats, panel.profile.curves});
      for (const auto& [column, cell] : keys_of(panel)) {
        own.columns.emplace_back(column);
        for (std::vector<Cell>& row : own.rows) row.push_back(cell);
      }
      all.columns = std::move(own.columns);
      std::ranges::move(own.rows, std::back_inserter(all.rows));
    }
    return all;
  }

 private:
  struct Panel {
    std::string source;
    std::string sizes;
    std::set<double> tolerances;
    Profile profile;
  };

  Band band() const { return request_.band.value_or(Band::range); }

  void add_panel(Panel panel, CostTable table, const GatheredCosts& costs, Drawing& drawing) {
    const std::size_t problems = table.problems.size();
    panel.tolerances = costs.tolerances;
    panel.profile = banded_profile(std::move(table), kind_, band());
    for (std::string& name : panel.profile.unsolved) name = costs.title(name);
    std::vector<std::string> words = {
        panel.source, panel.sizes.empty() ? "" : "n = " + panel.sizes,
        request_.tolerances.size() > 1 ? tolerance_words(costs.tolerances) : ""};
    std::erase(words, "");
    for (const std::string& remark : profile_remarks(panel.profile, problems))
      drawing.warnings.push_back(joined(words) + (words.empty() ? "" : ": ") + remark);
    panels_.push_back(std::move(panel));
  }

  figures::Text heading_of(const Panel& panel, bool with_tolerance) const {
    const FigureOptions& options = request_.options;
    const bool has_label = options.labels.contains(panel.source);
    std::string name;
    for (const char letter : has_label ? options.labels.at(panel.source) : panel.source)
      name += letter == '$' && !(has_label && options.math) ? "\\$" : std::string(1, letter);
    std::vector<std::string> words = {name, panel.sizes.empty() ? "" : "n = " + panel.sizes,
                                      with_tolerance ? tolerance_heading(panel.tolerances).text : ""};
    std::erase(words, "");
    return {joined(words), true};
  }

  std::vector<std::pair<const char*, Cell>> keys_of(const Panel& panel) const {
    std::vector<std::pair<const char*, Cell>> keys;
    if (request_.tolerances.size() > 1)
      keys.emplace_back("tau", panel.tolerances.empty() ? Cell() : Cell(*panel.tolerances.begin()));
    if (!panel.source.empty()) keys.emplace_back("source", panel.source);
    if (!panel.sizes.empty()) keys.emplace_back("n", panel.sizes);
    return keys;
  }

  DrawnProfile kind_;
  DrawingRequest request_;
  std::vector<Panel> panels_;
  /// The notes that name no file.
  std::vector<std::string> description_;
};

}  // namespace

std::string extent_line(const GatheredCosts& costs, const std::string& of_repeats) {
  const CostTable& table = costs.table;
  return fmt::format("{} on {}{}: {}", counted(std::ssize(table.solvers), "solver"),
                     counted(std::ssize(table.problems), "problem"),
                     table.repeats > 1 ? fmt::format(", {} {} repeats", of_repeats, table.repeats) : "",
                     costs.choice);
}

void require_histories(const Sources& sources, const char* figure) {
  for (const Source& source : sources.all) {
    if (!source.part.runs)
      throw std::invalid_argument(
          fmt::format("{} holds costs, and {} needs histories of f", source.file.name, figure));
  }
}

Drawing draw_profiles(const std::vector<SourcePanel>& groups, DrawnProfile kind,
                      const DrawingRequest& request) {
  Drawing drawing;
  const auto panels = std::make_shared<ProfilePanels>(kind, request);
  for (const SourcePanel& group : groups) {
    if (kind == DrawnProfile::accuracy) require_histories(group.sources, "an accuracy profile");
    CostRequest own = request.costs;
    own.solvers = solvers_in_panel(group, groups, own.solvers);
    for (std::size_t i = 0; i < std::max<std::size_t>(1, request.tolerances.size()); ++i) {
      if (!request.tolerances.empty()) own.criterion.tau = request.tolerances[i];
      panels->add(group.name,
                  kind == DrawnProfile::accuracy ? gather_shortfalls(group.sources, own)
                                                 : gather_costs(group.sources, own),
                  drawing);
    }
  }
  drawing.figure = [panels] { return panels->figure(); };
  drawing.data = [panels] { return panels->data(); };
  return drawing;
}

}  // namespace optbench
