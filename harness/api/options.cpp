#include "harness/api/options.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "harness/run/campaign/config_file.hpp"
#include "support/text/spelling.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

std::vector<std::string> format_names(bool for_papers) {
  if (for_papers) return {"table", "csv", "json", "markdown", "latex"};
  return {"table", "csv", "json"};
}

std::string typed_item(const std::string& item) {
  return item.starts_with('@') ? '@' + with_home_folder(item.substr(1)) : with_home_folder(item);
}

}  // namespace

const OptionSpec& Options::row(const std::string& name) const {
  std::vector<std::string> names;
  for (const OptionSpec& option : rows_) {
    if (option.name == name) return option;
    names.push_back("--" + option.name);
  }
  throw std::invalid_argument(unknown_name_message("option", "--" + name, names));
}

void Options::add(const std::string& name, const std::string& value) {
  const OptionSpec& option = row(name);
  if (!option.is_switch() && value.empty())
    throw std::invalid_argument(fmt::format("--{} needs a value: {}", name, option.value_name));
  if (has(name) && !option.is_repeatable())
    throw std::invalid_argument(fmt::format("--{} is given twice", name));
  // No shell has expanded the `~` in a config file, in Python, or in `--out=~/results`.
  values_[name].push_back(option.is_path() ? with_home_folder(value) : value);
}

void Options::read_config(const std::string& path) {
  Options from_file(rows_);
  for (const ConfigLine& line : read_config_file(path)) {
    try {
      const OptionSpec& option = row(line.name);
      if (option.name == "config") throw std::invalid_argument("one file cannot name another");
      if (from_file.has(option.name) && !option.is_repeatable())
        throw std::invalid_argument(fmt::format("{} is given twice", option.name));
      from_file.add(option.name, line.value);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(fmt::format("{}:{}: {}", path, line.number, error.what()));
    }
  }
  values_.merge(from_file.values_);
}

Options Options::without(const std::string& name) const {
  Options rest = *this;
  rest.values_.erase(name);
  return rest;
}

std::string Options::required(const std::string& name) const {
  if (!has(name)) {
    throw std::invalid_argument(fmt::format("this command needs --{} {}", name, row(name).value_name));
  }
  return text(name);
}

std::string Options::text(const std::string& name, const std::string& otherwise) const {
  return has(name) ? values_.at(name).back() : otherwise;
}

std::vector<std::string> Options::values(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::vector<std::string> Options::list(const std::string& name) const {
  std::vector<std::string> items;
  for (const std::string& typed : values(name)) {
    const std::string value = typed_item(typed);
    std::error_code ignored;
    const bool is_path = std::filesystem::exists(value.substr(0, value.find(':')), ignored) &&
                         value.find(',', value.find(':')) == std::string::npos;
    for (const std::string& item : is_path ? std::vector{value} : split(value, ',')) {
      if (!item.empty()) items.push_back(typed_item(item));
    }
  }
  if (has(name) && items.empty()) throw std::invalid_argument(fmt::format("--{} names nothing", name));
  return items;
}

std::int64_t Options::integer(const std::string& name, std::int64_t otherwise, std::int64_t least,
                              std::int64_t most) const {
  if (!has(name)) return otherwise;
  const auto value = parse_integer(text(name));
  if (!value || *value < least || *value > most) {
    throw std::invalid_argument(
        fmt::format("--{} takes a whole number from {} to {}, not '{}'", name, least, most, text(name)));
  }
  return *value;
}

double Options::real(const std::string& name, double otherwise, double least, double most) const {
  if (!has(name)) return otherwise;
  const auto value = parse_real(text(name));
  if (!value || *value < least || *value > most) {
    throw std::invalid_argument(
        fmt::format("--{} takes a number from {:g} to {:g}, not '{}'", name, least, most, text(name)));
  }
  return *value;
}

std::string Options::choice(const std::string& name, const std::vector<std::string>& choices,
                            const std::string& otherwise) const {
  return has(name) ? one_of("value of --" + name, text(name), choices) : otherwise;
}

TableFormat Options::format(bool for_papers) const {
  const auto names = format_names(for_papers);
  return static_cast<TableFormat>(std::ranges::find(names, choice("format", names, "table")) - names.begin());
}

OptionSpec format_option(bool for_papers) {
  return {"format", "F", joined(format_names(for_papers), "|") + " (default: table)"};
}

std::string one_of(const std::string& what, const std::string& typed,
                   const std::vector<std::string>& choices) {
  std::string name = lower_case(typed);
  if (std::ranges::find(choices, name) == choices.end()) {
    throw std::invalid_argument(unknown_name_message(what, typed, choices));
  }
  return name;
}

}  // namespace optbench
