#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "support/tables/table.hpp"

namespace optbench {

/// What an option's value is. A `list` and `pairs` (NAME=TEXT) may be given again and again.
enum class ValueKind { text, names, whole, number, numbers, size, list, pairs };

/// A row of the table of options: a flag of the command, and a keyword in Python.
struct OptionSpec {
  std::string name;
  std::string value_name;  ///< Empty for a switch; DIR or FILE for a path.
  std::string help;
  ValueKind kind = ValueKind::text;

  bool is_switch() const { return value_name.empty(); }
  bool is_path() const { return value_name == "DIR" || value_name == "FILE"; }
  bool is_repeatable() const { return kind == ValueKind::list || kind == ValueKind::pairs; }
};

/// The options of one call. Every fault throws std::invalid_argument, naming the option and what it takes.
class Options {
 public:
  explicit Options(std::vector<OptionSpec> rows) : rows_(std::move(rows)) {}

  const OptionSpec& row(const std::string& name) const;
  /// A switch takes no value.
  void add(const std::string& name, const std::string& value = "");
  /// Adds the `name = value` lines of a file. An option that was given already keeps its value.
  void read_config(const std::string& path);
  Options without(const std::string& name) const;

  bool has(const std::string& name) const { return values_.contains(name); }
  std::string required(const std::string& name) const;
  std::string text(const std::string& name, const std::string& otherwise = "") const;
  /// Each value of a repeatable option, as given.
  std::vector<std::string> values(const std::string& name) const;
  /// The same, split at commas. A value that names an existing file or folder stays whole.
  std::vector<std::string> list(const std::string& name) const;
  std::int64_t integer(const std::string& name, std::int64_t otherwise, std::int64_t least,
                       std::int64_t most) const;
  double real(const std::string& name, double otherwise, double least, double most) const;
  /// The value in lower case, or `otherwise`.
  std::string choice(const std::string& name, const std::vector<std::string>& choices,
                     const std::string& otherwise = "") const;

  /// `--format`, from format_option(for_papers).
  TableFormat format(bool for_papers = false) const;

 private:
  std::vector<OptionSpec> rows_;
  std::map<std::string, std::vector<std::string>> values_;
};

/// `--format table|csv|json`, and for papers also `markdown|latex`.
OptionSpec format_option(bool for_papers = false);

/// The one that `typed` names, in lower case. Throws std::invalid_argument with the choices.
std::string one_of(const std::string& what, const std::string& typed,
                   const std::vector<std::string>& choices);

}  // namespace optbench
