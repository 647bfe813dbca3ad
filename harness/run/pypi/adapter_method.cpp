#include "harness/run/pypi/adapter_method.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <memory>

#include <exception>
#include <optional>
#include "harness/run/features/wrapped_problem.hpp"
#include "harness/run/pypi/python_host.hpp"
#include "harness/store/embedded_files.hpp"
#include "solvers/peers/unbounded_watch.hpp"
#include "support/system/descriptor.hpp"
#include "support/system/platform.hpp"
#include "support/system/programs.hpp"
#include "support/text/escape.hpp"

namespace optbench {
namespace {

/// GALAHAD's library needs an executable stack, which glibc 2.41 grants only as a process starts. Earlier
/// versions grant it on loading, and ignore the setting. The user's own comes last, and wins.
std::string_view loader_settings(std::string_view adapter) {
  if (!adapter.starts_with("galahad")) return "";
  return R"(GLIBC_TUNABLES="glibc.rtld.execstack=2${GLIBC_TUNABLES:+:$GLIBC_TUNABLES}")";
}

/// The sources that the adapter needs by their modules' names, as JSON.
std::string adapter_modules(const std::string& adapter) {
  std::string modules = fmt::format(R"({{"optbench":{},"optbench_peers":"")",
                                    quote_json(embedded_file("harness/python/optbench.py")));
  for (const std::string& name : {std::string("server"), std::string("run"), std::string("oxford"),
                                  adapter.substr(0, adapter.find('.'))}) {
    const std::string_view source = embedded_file("harness/run/pypi/optbench_peers/" + name + ".py");
    modules += fmt::format(R"(,"optbench_peers.{}":{})", name, quote_json(source));
  }
  return modules + '}';
}

/// The shell command that starts server.py's main with the adapter.
std::string adapter_command(const std::filesystem::path& python, const std::string& adapter) {
  return fmt::format("export OPTBENCH_MODULES={} {}; exec {} -c {} {}", quote_shell(adapter_modules(adapter)),
                     loader_settings(adapter), quote_shell(python.string()),
                     quote_shell(embedded_file("harness/run/pypi/start.py")), adapter);
}

/// A process that listens at an abstract socket. It ends with this object, or when this process is killed.
class ForkServer {
 public:
  ForkServer(const std::string& command, const Listener& listener) : name_(listener.name) {
    Ends input = open_pipe("cannot open a pipe to Python");
    lifeline_ = std::move(input.second);
    pid_ = spawn_shell(command + " forking >/dev/null 2>&1",
                       {{{input.first.get(), STDIN_FILENO}, {listener.socket.get(), 3}}, true});
  }
  ForkServer(const ForkServer&) = delete;
  ForkServer& operator=(const ForkServer&) = delete;
  ~ForkServer() {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }

  const std::string& name() const { return name_; }

 private:
  std::string name_;
  Descriptor lifeline_;
  pid_t pid_ = 0;
};

/// Holds a peer to the linked solvers' policy on an unbounded f, and keeps what stopped it.
class PeersProblem : public WrappedProblem {
 public:
  explicit PeersProblem(Problem& problem) : WrappedProblem(problem), watch_(unbounded_watch(problem)) {}

  double objective(std::span<const double> x) override {
    double f = 0;
    noting_stop([&] { watch_(x, f = inner().objective(x)); });
    return f;
  }
  void residuals(std::span<const double> x, std::span<double> values) override {
    noting_stop([&] { inner().residuals(x, values); });
  }
  void constraints(std::span<const double> x, std::span<double> values) override {
    noting_stop([&] { inner().constraints(x, values); });
  }

  /// Python knows a Stop only as an exception, without its status.
  void throw_if_stopped() const {
    if (stop_) std::rethrow_exception(stop_);
  }

 private:
  template <typename Call>
  void noting_stop(const Call& call) try {
    call();
  } catch (const Stop& stop) {
    if (stop.status() != Status::budget && !stop_) stop_ = std::current_exception();
    throw;
  }

  std::function<void(std::span<const double>, double)> watch_;
  std::exception_ptr stop_;
};

/// How a campaign's runs reach the library: as forks of the campaign's own interpreter or of a server.
struct Route {
  bool is_hosted = false;
  std::optional<ForkServer> server;
};

}  // namespace

Method adapter_method(const std::filesystem::path& python, const std::string& adapter,
                      const ExternalSettings& settings) {
  const auto prepared = std::make_shared<std::weak_ptr<Route>>();
  const bool has_host = python_host != nullptr && python_host->is_interpreter(python);
  Method method{.counts_iterations = false, .needs_own_process = true, .is_piped = !has_host};
  method.prepare = [=] {
    auto route = std::make_shared<Route>();
    route->is_hosted = has_host && python_host->load_adapter(adapter, adapter_modules(adapter));
    if (const auto listener = route->is_hosted ? std::nullopt : listen_without_file())
      route->server.emplace(adapter_command(python, adapter), *listener);
    *prepared = route;
    return route;
  };
  method.solve = [=](Problem& given, const RunContext& context) {
    const auto route = prepared->lock();
    PeersProblem problem(given);
    if (route && route->is_hosted) {
      Summary summary = python_host->run_adapter(adapter, settings_json(settings), problem, context);
      problem.throw_if_stopped();
      return summary;
    }
    const std::string command =
        route && route->server
            ? fmt::format("exec {} -I -S -c {} {}", quote_shell(python.string()),
                          quote_shell(embedded_file("harness/run/pypi/relay.py")), route->server->name())
            : adapter_command(python, adapter);
    return external_method(command, settings).solve(problem, context);
  };
  return method;
}

}  // namespace optbench
