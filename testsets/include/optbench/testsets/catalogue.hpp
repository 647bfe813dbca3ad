#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "optbench/solvers/problem.hpp"
#include "optbench/testsets/model.hpp"
#include "optbench/testsets/settings.hpp"

namespace optbench {

/// A problem with what is known about it. Only `problem` ever reaches a solver.
struct TestProblem {
  std::unique_ptr<Problem> problem;
  std::string id;  ///< Set by the catalogue. One spelling a problem; `load(id)` gives it again.
  std::string source;
  std::string note;  ///< What a user should know: an inferred definition, a missing derivative.
  std::optional<double> f_best;
  bool smooth = true;
  bool nondiff_clips = false;  ///< Moré and Wild's piecewise-smooth variant evaluates it at max(x, 0).
  std::string file;            ///< The file that it was read from, if any,
  std::string digest;          ///< and a digest of that file's text.
  std::vector<Settings::Option> parameters;
  std::string key;            ///< The id without a file's folders. Random features draw from it.
  std::string sizes;          ///< Those that its file suggests, such as `N=10,100`.
  bool has_objective = true;  ///< False where f is a constant, as for a system of equations.
  /// For a problem with noise of its own: what a solver is given in place of `problem`, which judges it.
  std::unique_ptr<Problem> sampled;
};

/// How a bare name, such as `rosenbr`, comes to stand for a SIF file.
struct SifNames {
  std::filesystem::path folder;  ///< By default the environment's MASTSIF.
  bool preferred = false;        ///< Whether a file wins over a built-in problem of its name.
};

/// The model as a problem, with its source and best value.
TestProblem make_test_problem(Model model);

struct ProblemSet {
  std::string name;
  std::string description;
  std::vector<std::string> ids;
};

/// The names of problems and sets. Names ignore case; a wrong one throws std::invalid_argument.
class Catalogue {
 public:
  /// Reads its sizes from the settings and builds the problem.
  using Factory = std::function<TestProblem(Settings&)>;

  /// A problem whose settings have been read and checked, and which is not yet built.
  struct Plan {
    std::function<TestProblem()> build;
    bool id_shows_defaults = true;  ///< Otherwise the id shows only the settings that differ from them.
  };
  using Planner = std::function<Plan(Settings&)>;

  static Catalogue built_in();

  /// Problems and sets share their names; one that is taken is refused.
  void add(std::string name, Planner planner);
  /// Short forms of a planner. The last two build the problem just to learn which settings it reads.
  void add(std::string name, Model (*define)());
  void add(std::string name, Model (*define)(Settings&));
  void add(std::string name, Factory factory);
  /// An older name for `add`.
  void add_planned(std::string name, Planner planner) { add(std::move(name), std::move(planner)); }
  void add_set(ProblemSet set);

  /// Builds the problem with this id, such as `HS6`, `HAGER2:N=500`, `dir/FILE.SIF:N=10` or `model.nl`.
  TestProblem load(std::string_view id, const SifNames& sif = {}) const;

  /// The ids that one selector stands for: a problem, a set, `@FILE`, a file or a folder of files.
  /// Each comes once. No built-in problem is built, and `load` may yet refuse a file.
  std::vector<std::string> expand(std::string_view selector, const SifNames& sif = {}) const;

  const std::vector<ProblemSet>& sets() const { return sets_; }
  /// Null if no set has this name.
  const ProblemSet* find_set(std::string_view name) const;

 private:
  struct Entry {
    std::string name;
    Planner planner;
  };
  struct Request;
  class Expansion;

  /// A relative path starts from `start`.
  Request resolve(std::string_view id, const SifNames& sif = {},
                  const std::filesystem::path& start = {}) const;
  std::vector<std::string> names() const;
  void check_new_name(const std::string& name) const;
  std::string unknown_problem_message(std::string_view name, const SifNames& sif) const;
  /// Every problem at its default size, HS2 before HS10.
  std::vector<std::string> default_ids() const;

  std::map<std::string, Entry> entries_;  ///< By lower-case name.
  std::vector<ProblemSet> sets_;
};

}  // namespace optbench
