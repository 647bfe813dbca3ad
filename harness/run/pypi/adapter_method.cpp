#include "harness/run/pypi/adapter_method.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <memory>

#include "harness/store/embedded_files.hpp"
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

/// The shell command that starts server.py's main with the adapter.
std::string adapter_command(const std::filesystem::path& python, const std::string& adapter) {
  std::string modules = fmt::format(R"({{"optbench":{},"optbench_peers":"")",
                                    quote_json(embedded_file("harness/python/optbench.py")));
  for (const std::string& name : {std::string("server"), std::string("run"), std::string("oxford"),
                                  adapter.substr(0, adapter.find('.'))}) {
    const std::string_view source = embedded_file("harness/run/pypi/optbench_peers/" + name + ".py");
    modules += fmt::format(R"(,"optbench_peers.{}":{})", name, quote_json(source));
  }
  return fmt::format("export OPTBENCH_MODULES={} {}; exec {} -c {} {}", quote_shell(modules + '}'),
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

}  // namespace

Method adapter_method(const std::filesystem::path& python, const std::string& adapter,
                      const ExternalSettings& settings) {
  const auto server = std::make_shared<std::weak_ptr<ForkServer>>();
  Method method{.counts_iterations = false, .needs_own_process = true};
  method.prepare = [=] {
    const auto listener = listen_without_file();
    auto started =
        listener ? std::make_shared<ForkServer>(adapter_command(python, adapter), *listener) : nullptr;
    *server = started;
    return started;
  };
  method.solve = [=](Problem& problem, const RunContext& context) {
    const auto running = server->lock();
    const std::string command =
        running ? fmt::format("exec {} -I -S -c {} {}", quote_shell(python.string()),
                              quote_shell(embedded_file("harness/run/pypi/relay.py")), running->name())
                : adapter_command(python, adapter);
    return external_method(command, settings).solve(problem, context);
  };
  return method;
}

}  // namespace optbench
