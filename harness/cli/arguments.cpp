#include "harness/cli/arguments.hpp"

#include <fmt/format.h>
#include <boost/program_options.hpp>
#include <sstream>
#include <stdexcept>

namespace optbench {
namespace {

namespace po = boost::program_options;

po::options_description boost_options(const std::vector<OptionSpec>& options) {
  po::options_description description("Options", 100);
  for (const OptionSpec& option : options) {
    if (option.is_switch()) {
      description.add_options()(option.name.c_str(), option.help.c_str());
    } else {
      description.add_options()(option.name.c_str(), po::value<std::string>()->value_name(option.value_name),
                                option.help.c_str());
    }
  }
  return description;
}

}  // namespace

Arguments::Arguments(const std::vector<OptionSpec>& options, const std::vector<std::string>& words)
    : Options(options) {
  // No abbreviations: one that works today would break when an option is added.
  constexpr int style = po::command_line_style::allow_long | po::command_line_style::long_allow_adjacent |
                        po::command_line_style::long_allow_next;
  const auto description = boost_options(options);
  std::vector<po::option> parsed;
  try {
    parsed =
        po::command_line_parser(words).options(description).style(style).allow_unregistered().run().options;
  } catch (const po::error& error) {
    throw std::invalid_argument(error.what());
  }
  for (const po::option& given : parsed) {
    if (given.position_key >= 0) {
      operands_.push_back(given.value.front());
      continue;
    }
    // In `--out --jobs 2`, the value was forgotten.
    const bool has_value = !given.value.empty() && !given.value.front().starts_with("--");
    add(given.string_key, has_value ? given.value.front() : "");
  }
}

const std::vector<std::string>& Arguments::operands(std::size_t least, std::size_t most,
                                                    const std::string& names) const {
  if (operands_.size() < least) throw std::invalid_argument(fmt::format("this command needs {}", names));
  if (operands_.size() > most) {
    throw std::invalid_argument(
        fmt::format("unexpected '{}'; this command takes {}", operands_[most], names));
  }
  return operands_;
}

std::string describe_options(const std::vector<OptionSpec>& options) {
  std::ostringstream text;
  text << boost_options(options);
  return text.str();
}

}  // namespace optbench
