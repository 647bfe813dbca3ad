#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "harness/python/binding/evaluator.hpp"
#include "harness/python/binding/parts.hpp"
#include "harness/python/binding/registry.hpp"
#include "harness/run/pypi/python_host.hpp"
#include "harness/run/workers/machine.hpp"
#include "harness/store/embedded_files.hpp"
#include "support/system/platform.hpp"

namespace optbench::python {
namespace {

nb::object package_part(const char* module, const char* name) {
  return nb::module_::import_(module).attr(name);
}

/// The command has none, and should not pay for importing them.
nb::list hosted_studies() {
  if (!nb::cast<nb::dict>(package_part("sys", "modules")).contains("optbench._study")) return {};
  return nb::cast<nb::list>(package_part("optbench._study", "HOSTED"));
}

nb::object path_text(const std::string& path) { return nb::steal(PyUnicode_DecodeFSDefault(path.c_str())); }

class PackageHost : public PythonHost {
 public:
  bool is_interpreter(const std::filesystem::path& python) override {
    return package_part("sys", "executable").equal(path_text(python.lexically_normal()));
  }

  bool load_adapter(const std::string& adapter, const std::string& modules) override {
    return nb::cast<bool>(package_part("optbench._peers", "load")(
        adapter, embedded_file("harness/run/pypi/start.py"), modules));
  }

  Summary run_adapter(const std::string& adapter, const std::string& settings, Problem& problem,
                      const RunContext& context) override {
    return solve_in_python(package_part("optbench._peers", "solve"), nb::cast(adapter), problem, context,
                           settings);
  }

  void before_run() override {
    wake_interpreter();
    for (const nb::handle study : hosted_studies()) study.attr("before_run")();
  }

  std::vector<SourceFile> sources() override {
    std::vector<SourceFile> files;
    for (const nb::handle study : hosted_studies()) {
      const nb::object own = study.attr("sources")();
      for (const nb::handle file : own) {
        const auto content = nb::cast<nb::bytes>(file[1]);
        files.push_back({nb::cast<nb::bytes>(file[0]).c_str(), {content.c_str(), content.size()}});
      }
    }
    return files;
  }

  bool is_callers_name(const std::string& name) override {
    return nb::cast<bool>(package_part("optbench._study", "is_hosted")(name));
  }

  void restore(Registry& registry, const std::vector<SourceFile>& sources,
               const std::map<std::string, std::string>& digests) override {
    nb::list packed;
    for (const SourceFile& file : sources) {
      if (file.path.ends_with(".pickle")) packed.append(nb::bytes(file.content.data(), file.content.size()));
    }
    try {
      const nb::object studies = package_part("optbench._study", "restore")(packed, digests);
      for (const nb::handle study : studies) add_study(registry, study);
    } catch (const nb::python_error& error) {
      throw std::invalid_argument(nb::str(error.value()).c_str());
    }
    for (const nb::handle study : hosted_studies()) announce_runs_on_problems(registry, study);
  }
};

}  // namespace

void bind_host(nb::module_& module) {
  module.def("host_python", [] {
    static PackageHost host;
    python_host = &host;
    note_interpreters_process();
  });
  module.def("own_thread_names", []() -> nb::object {
    const auto names = own_thread_names();
    if (!names) return nb::none();
    nb::list texts;
    for (const std::string& name : *names) texts.append(path_text(name));
    return texts;
  });
  module.def("loaded_libraries", [] {
    nb::list files;
    for (const std::string& file : loaded_libraries()) files.append(path_text(file));
    return files;
  });
  module.def("unset_thread_variables", unset_thread_variables);
}

}  // namespace optbench::python
