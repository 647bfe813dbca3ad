#include "testsets/catalogue/problem_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "support/random/random.hpp"
#include "support/text/text.hpp"
#include "support/text/text_file.hpp"
#include "testsets/ampl/reader.hpp"
#include "testsets/sif/comments.hpp"
#include "testsets/sif/reader.hpp"

namespace optbench {
namespace {

namespace fs = std::filesystem;

bool is_problem_file(std::string_view path) { return is_sif_file(path) || lower_case(path).ends_with(".nl"); }

std::string one_spelling(const fs::path& path) {
  fs::path plain = path.lexically_normal();
  // Behind a symbolic link, .. leads elsewhere than it seems to.
  std::error_code ignored;
  if (plain != path && std::find(path.begin(), path.end(), "..") != path.end() &&
      !fs::equivalent(plain, path, ignored)) {
    plain = path;
  }
  // These would be taken for a list or an option, or be trimmed.
  return plain.string().find_first_of("@- ") == 0 ? "./" + plain.string() : plain.string();
}

TestProblem problem_from_file(Model model, const std::string& path, std::string_view content) {
  TestProblem problem = make_test_problem(std::move(model));
  problem.file = path;
  problem.digest = fmt::format("{:016x}", fnv1a(content.substr(0, content.find_last_not_of('\n') + 1)));
  return problem;
}

double read_setting(const sif::Settable& parameter, Settings& settings) {
  const std::string help = fmt::format("the $-PARAMETER of line {}", parameter.line);
  if (parameter.is_integer) {
    int value = static_cast<int>(parameter.value);
    settings.read(parameter.name, value, help);
    return value;
  }
  double value = parameter.value;
  settings.read(parameter.name, value, help);
  if (!std::isfinite(value)) {
    throw std::invalid_argument(fmt::format("{}: {} must be finite", settings.name(), parameter.name));
  }
  return value;
}

}  // namespace

bool is_sif_file(std::string_view path) { return lower_case(path).ends_with(".sif"); }

std::optional<FileId> parse_file_id(std::string_view id, const fs::path& folder) {
  id = trimmed(id);
  // A folder's name may hold a colon too, so settings start only after the last extension.
  for (std::size_t end = id.size(); end != 0 && end != std::string_view::npos; end = id.rfind(':', end - 1)) {
    const std::string_view path = trimmed(id.substr(0, end));
    if (is_problem_file(path)) return FileId{one_spelling(folder / path), std::string(id.substr(end))};
  }
  return std::nullopt;
}

std::vector<std::string> files_in(const fs::path& folder) {
  std::vector<std::string> ids;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code ignored;
    // A broken link is kept, to be reported. Archives made on macOS hold a hidden twin of each file.
    const bool is_file = entry->is_regular_file(ignored) || !entry->exists(ignored);
    if (is_file && is_problem_file(name) && !name.starts_with('.'))
      ids.push_back(one_spelling(entry->path()));
  }
  if (error) throw std::invalid_argument(fmt::format("cannot read {}: {}", folder.string(), error.message()));
  std::sort(ids.begin(), ids.end());
  return ids;
}

std::string own_name(const std::string& path) {
  std::error_code unresolved;
  const fs::path target = fs::canonical(path, unresolved);
  return (is_problem_file(target.string()) ? target : fs::path(path)).filename().string();
}

std::string missing_value(const TestProblem& problem, std::span<const double> x) {
  Problem& functions = *problem.problem;
  const Shape& shape = functions.shape();
  const auto first_missing = [](const std::vector<double>& values) {
    return std::ranges::find_if(values, [](double value) { return !std::isfinite(value); }) - values.begin();
  };
  const auto constraint = [&](int row, std::string_view lack) {
    const std::string name =
        is_sif_file(problem.file) ? "" : ampl::constraint_name(problem.file, row, shape.m());
    return fmt::format("constraint {}{} has no {}", row, name.empty() ? "" : " (" + name + ')', lack);
  };
  if (!std::isfinite(functions.objective(x))) return "the objective has no value";
  std::vector<double> values(shape.m());
  functions.constraints(x, values);
  if (first_missing(values) < shape.m()) return constraint(static_cast<int>(first_missing(values)), "value");
  if (shape.m() == 0 || !shape.has_jacobian) return "";
  values.resize(functions.jacobian_pattern().size());
  functions.jacobian(x, values);
  const auto entry = first_missing(values);
  return entry < std::ssize(values) ? constraint(functions.jacobian_pattern()[entry].row, "slope") : "";
}

Catalogue::Plan plan_file(const std::string& path, Settings& settings) {
  if (!is_sif_file(path)) {
    return {[path, content = ampl::read_content(path)] {
      return problem_from_file(ampl::read_model(content, path), path, content);
    }};
  }
  std::string text = read_text(path, sif::Limits().megabytes);
  sif::Overrides overrides;
  for (const sif::Settable& parameter : sif::settable_parameters(text, path)) {
    const double value = read_setting(parameter, settings);
    if (value != parameter.value) overrides[parameter.name] = value;
  }
  auto build = [path, text = std::move(text), overrides = std::move(overrides)] {
    TestProblem problem = problem_from_file(sif::read_model(text, path, overrides), path, text);
    problem.sizes = sif::suggested_sizes(text);
    return problem;
  };
  return {.build = std::move(build), .id_shows_defaults = false};
}

}  // namespace optbench
