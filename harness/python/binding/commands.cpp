#include "harness/cli/commands.hpp"

#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <csignal>
#include <iostream>
#include <sstream>

#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/python/binding/registry.hpp"
#include "harness/store/store.hpp"
#include "support/system/process_tree.hpp"
#include "support/text/escape.hpp"

namespace optbench::python {
namespace {

/// Paths need not be UTF-8, so words arrive as bytes.
std::vector<std::string> words_of(nb::handle list) {
  std::vector<std::string> words;
  for (const nb::handle item : list) {
    const auto word = nb::cast<nb::bytes>(item);
    words.emplace_back(word.c_str(), word.size());
  }
  return words;
}

nb::object lenient_text(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

/// Keeps what is written to a stream, for as long as it lives.
class Capture {
 public:
  explicit Capture(std::ostream& stream) : stream_(stream), original_(stream.rdbuf(kept_.rdbuf())) {}
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() { stream_.rdbuf(original_); }

  nb::object text() const { return lenient_text(kept_.view()); }

 private:
  std::ostream& stream_;
  std::ostringstream kept_;
  std::streambuf* original_;
};

nb::tuple call_command(nb::handle words) {
  const Capture output(std::cout);
  const Capture messages(std::cerr);
  dispatch(words_of(words), built_in_registry());
  return nb::make_tuple(output.text(), messages.text());
}

void host_study(nb::handle words, nb::handle study, nb::handle own_command) {
  signal_when_parent_ends(SIGTERM);
  Registry registry = registry_with(study);
  registry.command = words_of(own_command);
  const Capture summary(std::cout);
  dispatch(words_of(words), registry);
}

int be_the_command(nb::handle words, nb::handle own_command) {
  Registry registry = built_in_registry();
  registry.command = words_of(own_command);
  const auto texts = words_of(words);
  std::vector<const char*> arguments = {"optbench"};
  for (const std::string& text : texts) arguments.push_back(text.c_str());
  return run_command_line(static_cast<int>(arguments.size()), arguments.data(), registry);
}

nb::dict returned_points(const nb::bytes& folder) {
  const Store store(std::string(folder.c_str(), folder.size()));
  const CampaignRecord& campaign = store.campaign();
  nb::dict points;
  store.for_each_run([&](const RunRecord& run) {
    if (run.x.empty()) return;
    points[nb::make_tuple(lenient_text(campaign.problems[run.problem].name),
                          lenient_text(campaign.solvers[run.solver].name), run.seed)] = to_array(run.x);
  });
  return points;
}

}  // namespace

void bind_commands(nb::module_& module) {
  module.def("call_command", call_command);
  module.def("host_study", host_study);
  module.def("be_the_command", be_the_command);
  module.def("returned_points", returned_points);
  module.def("without_formula_guard", without_formula_guard);
}

}  // namespace optbench::python
