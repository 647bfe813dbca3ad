#include "testsets/ampl/reader.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>

#include "support/system/descriptor.hpp"
#include "support/text/text.hpp"
#include "support/text/text_file.hpp"

namespace optbench::ampl {
namespace {

constexpr std::size_t most_megabytes = 1024;

bool is_binary(char first) { return std::string_view("bBhHzZ").find(first) != std::string_view::npos; }

void write_whole(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    bytes.remove_prefix(
        checked(write(descriptor, bytes.data(), bytes.size()), "cannot write a temporary file"));
  }
}

std::string read_whole(const Descriptor& file) {
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const auto size = checked(pread(file.get(), block.data(), block.size(), std::ssize(bytes)), "pread"))
    bytes.append(block.data(), size);
  return bytes;
}

/// The library reads only from a path that ends in .nl, and must see just the bytes that were digested.
class TemporaryCopy {
 public:
  TemporaryCopy() : file_(create_temporary_file(".nl", path_)) {}
  TemporaryCopy(const TemporaryCopy&) = delete;
  TemporaryCopy& operator=(const TemporaryCopy&) = delete;
  ~TemporaryCopy() { unlink(path_.c_str()); }

  void append(std::string_view bytes) const { write_whole(file_.get(), bytes); }
  const std::string& path() const { return path_; }

 private:
  std::string path_;
  Descriptor file_;
};

/// Writes the note, a 0 and the steps to `result`, and any complaint to `messages`.
[[noreturn]] void read_in_child(const std::string& path, int result, int messages) {
  dup2(messages, STDERR_FILENO);
  // The library's exit() must not run the parent's handlers, nor flush its streams.
  std::atexit([] { _exit(1); });
  for (const int crash : {SIGSEGV, SIGBUS, SIGABRT}) std::signal(crash, SIG_DFL);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  try {
    const Tape tape = read_with_library(path);
    write_whole(result, {tape.note.c_str(), tape.note.size() + 1});
    write_whole(result, {reinterpret_cast<const char*>(tape.steps.data()), tape.steps.size() * sizeof(Step)});
  } catch (const std::exception& fault) {
    dprintf(messages, "%s", fault.what());
  }
  _exit(0);
}

/// The library's complaint on one line, without the name of the copy.
std::string cause_in(std::string messages, const std::string& copy) {
  for (const std::string& name : {" of " + copy, copy}) {
    for (auto at = messages.find(name); at != std::string::npos; at = messages.find(name))
      messages.erase(at, name.size());
  }
  std::ranges::replace_if(
      messages, [](char letter) { return letter == '\n' || letter == '\t'; }, ' ');
  const std::string_view cause = trimmed(messages);
  return cause.empty() ? "the AMPL library crashed on it; it is damaged, or nested too deeply"
                       : quotable(cause);
}

Tape read_tape(const std::string& content) {
  if (content.empty() || (!is_binary(content[0]) && content[0] != 'g' && content[0] != 'G')) {
    throw std::invalid_argument(
        "this is no .nl file, which starts with g or b; AMPL writes one with `write gNAME;`");
  }
  const bool is_text = !is_binary(content[0]);
  // The library takes no blank lines at the end.
  const std::string_view body = is_text ? trimmed(content) : content;
  if (is_text && content.find('\n', body.size()) == std::string::npos)
    throw std::invalid_argument(
        "its last line has no end, so it may be cut short; if it is whole, end that line");
  const TemporaryCopy copy;
  copy.append(body);
  copy.append(is_text ? "\n" : "");
  const Descriptor result = create_nameless_file();
  const Descriptor messages = create_nameless_file();
  const pid_t child = checked(fork(), "cannot start the reader of .nl files");
  if (child == 0) read_in_child(copy.path(), result.get(), messages.get());
  // The caller may have children reaped for it, so the tape's end, not the status, tells of success.
  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
  }
  const std::string bytes = read_whole(result);
  Tape tape{.note = bytes.substr(0, bytes.find('\0'))};
  const std::size_t first = std::min(tape.note.size() + 1, bytes.size());
  tape.steps.resize((bytes.size() - first) / sizeof(Step));
  std::copy_n(bytes.data() + first, tape.steps.size() * sizeof(Step),
              reinterpret_cast<char*>(tape.steps.data()));
  if (tape.steps.empty() || tape.steps.back().code != Code::end)
    throw std::invalid_argument(cause_in(read_whole(messages), copy.path()));
  return tape;
}

}  // namespace

std::string read_content(const std::string& path) {
  std::error_code unknown;
  std::ifstream file(path, std::ios::binary);
  const bool fits = std::filesystem::file_size(path, unknown) <= most_megabytes << 20;
  if (!fits || !is_binary(static_cast<char>(file.peek()))) return read_text(path, most_megabytes);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string constraint_name(const std::string& path, int place, int count) {
  const std::filesystem::path rows = std::filesystem::path(path).replace_extension(".row");
  std::error_code unknown;
  std::ifstream file(std::filesystem::is_regular_file(rows, unknown) ? rows : "");
  std::string name;
  int lines = 0;
  for (std::string line; lines < count && std::getline(file, line); ++lines) {
    if (lines == place) name = trimmed(line);
  }
  return lines == count ? quotable(name) : "";
}

Model read_model(const std::string& content, const std::string& file) try {
  return model_of(read_tape(content));
} catch (const std::invalid_argument& fault) {
  throw std::invalid_argument(fmt::format("{}: {}", file, fault.what()));
}

}  // namespace optbench::ampl
