#pragma once

#include <string>
#include <vector>

#include "harness/api/options.hpp"

namespace optbench {

/// The words of one call, as options and operands.
class Arguments : public Options {
 public:
  Arguments(const std::vector<OptionSpec>& options, const std::vector<std::string>& words);

  /// The words that are not options; `names` says what is expected, for the message.
  const std::vector<std::string>& operands(std::size_t least, std::size_t most,
                                           const std::string& names) const;

 private:
  std::vector<std::string> operands_;
};

/// The options as `--help` shows them.
std::string describe_options(const std::vector<OptionSpec>& options);

}  // namespace optbench
