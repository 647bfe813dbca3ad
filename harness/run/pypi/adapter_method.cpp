#include "harness/run/pypi/adapter_method.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <memory>

#include "harness/store/embedded_files.hpp"
#include "support/system/descriptor.hpp"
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
  explicit ForkServer(const std::string& command) {
    const Descriptor listener = listen_at_new_name();
    std::array<int, 2> ends{};
    checked(pipe2(ends.data(), O_CLOEXEC), "cannot open a pipe to Python");
    const Descriptor input(ends[0]);
    lifeline_ = Descriptor(ends[1]);
    spawn(command + " forking >/dev/null 2>&1", input.get(), listener.get());
  }
  ForkServer(const ForkServer&) = delete;
  ForkServer& operator=(const ForkServer&) = delete;
  ~ForkServer() {
    kill(pid_, SIGKILL);
    waitpid(pid_, nullptr, 0);
  }

  const std::string& name() const { return name_; }

 private:
  Descriptor listen_at_new_name() {
    const char* fault = "cannot open a socket to Python";
    Descriptor listener(checked(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), fault));
    sockaddr_un address{.sun_family = AF_UNIX};
    auto* general = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    // Given no name, the kernel picks one: a zero byte and five digits.
    checked(bind(listener.get(), general, sizeof address.sun_family), fault);
    checked(getsockname(listener.get(), general, &size), fault);
    checked(listen(listener.get(), SOMAXCONN), fault);
    name_ = &address.sun_path[1];
    return listener;
  }

  void spawn(std::string command, int input, int listener) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, listener, 3);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    std::string shell = "sh";
    std::string flag = "-c";
    const std::array<char*, 4> words = {shell.data(), flag.data(), command.data(), nullptr};
    const int error = posix_spawn(&pid_, "/bin/sh", &actions, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw std::system_error(error, std::generic_category(), "cannot start Python");
  }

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
    auto started = std::make_shared<ForkServer>(adapter_command(python, adapter));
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
