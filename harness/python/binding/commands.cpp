#include <csignal>

#include "harness/api/study.hpp"
#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/keywords.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/python/binding/registry.hpp"
#include "support/system/process_tree.hpp"

// What takes over the process: a campaign, and the command that pip installs.

namespace optbench::python {
namespace {

nb::tuple host_study(const nb::dict& keywords, nb::handle study, nb::handle own_command) {
  signal_when_parent_ends(SIGTERM);
  const StudyRequest request = read_study_request(options_of("run", keywords));
  Registry registry = registry_with(study);
  registry.command = texts_of(own_command);
  const std::string tally = run_study(registry, request);
  CampaignReview review = review_study(request);
  review.faults.insert(review.faults.begin(), tally);
  return nb::make_tuple(messages_of(review.faults, review.warnings), lenient_text(review.failure));
}

int be_the_command(nb::handle words, nb::handle own_command) {
  Registry registry = built_in_registry();
  registry.command = texts_of(own_command);
  const auto texts = texts_of(words);
  std::vector<const char*> arguments = {"optbench"};
  for (const std::string& text : texts) arguments.push_back(text.c_str());
  return run_command_line(static_cast<int>(arguments.size()), arguments.data(), registry);
}

}  // namespace

void bind_commands(nb::module_& module) {
  module.def("host_study", host_study);
  module.def("be_the_command", be_the_command);
}

}  // namespace optbench::python
