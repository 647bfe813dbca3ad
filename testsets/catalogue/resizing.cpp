#include "testsets/catalogue/resizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <utility>
#include <vector>

#include "support/text/text.hpp"
#include "support/text/text_file.hpp"
#include "testsets/catalogue/problem_files.hpp"
#include "testsets/sif/comments.hpp"
#include "testsets/sif/limits.hpp"

namespace optbench {
namespace {

struct SizedId {
  std::string id;
  int n = 0;
};

/// Nothing if the problem refuses these settings.
std::optional<SizedId> built_at(const Catalogue& catalogue, const std::string& id) try {
  const TestProblem built = catalogue.load(id);
  return SizedId{built.id, built.problem->shape().n()};
} catch (const std::invalid_argument&) {
  return std::nullopt;
}

/// Up to the first sizes that reach n, since the larger ones may take long to build.
std::vector<SizedId> sizes_of_file(const Catalogue& catalogue, const FileId& file, int n) {
  if (!is_sif_file(file.path)) return {};
  std::vector<SizedId> built;
  std::vector<sif::Size> large_enough;
  for (const sif::Size& size : sif::listed_sizes(read_text(file.path, sif::Limits().megabytes))) {
    const auto is_within = [&](const sif::Size& other) {
      return std::ranges::all_of(other, [&](const auto& item) { return item.second <= size.at(item.first); });
    };
    if (std::ranges::any_of(large_enough, is_within)) continue;
    std::string settings;
    for (const auto& [name, value] : size) settings += fmt::format(":{}={}", name, value);
    const Settings chosen("size" + settings);
    for (const auto& [key, value] : Settings("given" + file.settings).read_rest()) {
      if (!chosen.given(key)) settings += fmt::format(":{}={}", key, value);
    }
    const auto found = built_at(catalogue, file.path + settings);
    if (found) built.push_back(*found);
    if (found && found->n >= n) large_enough.push_back(size);
  }
  return built;
}

/// Its first setting is its size, whose allowed values are evenly spaced, as is n.
std::vector<SizedId> sizes_of_built_in(const Catalogue& catalogue, const std::string& id, int n) {
  constexpr int widest_step = 12;
  const TestProblem standard = catalogue.load(id);
  const auto first = standard.parameters.empty() ? std::nullopt : parse_integer(standard.parameters[0].value);
  if (!first) return {};
  const auto id_at = [&](std::int64_t offset) {
    return fmt::format("{}:{}={}", Settings(id).name(), standard.parameters[0].key, *first + offset);
  };
  const auto is_allowed = [&](std::int64_t offset) {
    try {
      return !catalogue.expand(id_at(offset)).empty();
    } catch (const std::invalid_argument&) {
      return false;
    }
  };
  int step = 1;  // 1, -1, 2, -2, ...
  while (step <= widest_step && !is_allowed(step)) step = step > 0 ? -step : 1 - step;
  const auto next = built_at(catalogue, id_at(step));
  const int first_n = standard.problem->shape().n();
  if (!next || next->n == first_n) return {};
  std::int64_t steps = std::llround(static_cast<double>(n - first_n) / (next->n - first_n));
  if (!is_allowed(steps * step)) {
    std::int64_t refused = std::exchange(steps, 0);
    while (std::abs(refused - steps) > 1) {
      const std::int64_t middle = (steps + refused) / 2;
      (is_allowed(middle * step) ? steps : refused) = middle;
    }
  }
  const auto found = built_at(catalogue, id_at(steps * step));
  return found ? std::vector{*found} : std::vector<SizedId>();
}

}  // namespace

std::optional<std::string> resized(const Catalogue& catalogue, const std::string& id, int n) {
  const auto file = parse_file_id(id);
  std::vector<SizedId> sizes =
      file ? sizes_of_file(catalogue, *file, n) : sizes_of_built_in(catalogue, id, n);
  std::erase_if(sizes, [n](const SizedId& size) { return 2.0 * size.n < n || size.n > 2.0 * n; });
  if (sizes.empty()) return std::nullopt;
  return std::ranges::min_element(sizes, {}, [n](const SizedId& size) { return std::abs(size.n - n); })->id;
}

}  // namespace optbench
