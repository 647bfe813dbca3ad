#include "harness/run/campaign/grids.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "support/text/text.hpp"

namespace optbench {
namespace {

constexpr std::size_t most_in_a_grid = 10'000;

std::vector<std::string> alternatives_of(const std::string& setting, const std::string& grid) {
  const auto equals = setting.find('=');
  if (equals == std::string::npos || setting.find('|') == std::string::npos) return {setting};
  std::vector<std::string> settings;
  for (const std::string& value : split(setting.substr(equals + 1), '|')) {
    if (value.empty() || value.find('=') != std::string::npos) {
      throw std::invalid_argument(
          fmt::format("a grid has a value on each side of |, as in mine:h=0.1|0.2, unlike '{}'", grid));
    }
    settings.push_back(setting.substr(0, equals + 1) + value);
  }
  return settings;
}

std::vector<std::string> combinations_of(const std::string& grid) {
  const auto parts = split(grid, ':');
  std::vector<std::string> names = {parts.front()};
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const auto settings = alternatives_of(parts[i], grid);
    if (names.size() * settings.size() > most_in_a_grid)
      throw std::invalid_argument(
          fmt::format("the grid of {} has over {} solvers", parts.front(), most_in_a_grid));
    std::vector<std::string> longer;
    for (const std::string& name : names) {
      for (const std::string& setting : settings) longer.push_back(fmt::format("{}:{}", name, setting));
    }
    names = std::move(longer);
  }
  return names;
}

}  // namespace

std::vector<std::string> expand_grids(const std::vector<std::string>& names) {
  std::vector<std::string> all;
  for (const std::string& name : names) {
    const auto some = name.find('|') == std::string::npos ? std::vector{name} : combinations_of(name);
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace optbench
