#include <cstdint>

#include "harness/api/archive/archiving.hpp"
#include "harness/api/archive/verification.hpp"
#include "harness/cli/commands.hpp"
#include "harness/cli/results_output.hpp"

namespace optbench {
namespace {

void write_archive(Arguments& arguments, const Registry& registry) {
  print_messages(
      {}, archive_results(arguments.operands(1, SIZE_MAX, "a results folder"), arguments, registry.problems));
  print_note("wrote " + arguments.text("out"));
}

void rerun_archive(Arguments& arguments, const Registry& registry) {
  const TableFormat format = arguments.format();
  const Verification result =
      verify_archive(arguments.operands(1, 1, "one archive").front(), arguments, registry, print_note);
  print_messages({}, result.warnings);
  if (!result.differences.rows.empty() || format != TableFormat::table)
    print_table(result.differences, format);
  if (!result.passes()) throw FailedCheck(result.verdict);
  print_note(result.verdict);
}

}  // namespace

Command archive_command() {
  return {"archive",
          "DIR... --out FILE.zip",
          "Put results, with the code and the problems that made them, into one file",
          "optbench archive study --add figures.sh --out study.zip",
          option_table().at("archive"),
          write_archive};
}

Command verify_command() {
  return {"verify",
          "FILE.zip",
          "Run an archive's code again, and say which counts differ and what is missing",
          "optbench verify study.zip",
          option_table().at("verify"),
          rerun_archive};
}

}  // namespace optbench
