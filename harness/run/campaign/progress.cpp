#include "harness/run/campaign/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "support/system/environment.hpp"
#include "support/system/platform.hpp"
#include "support/text/unicode.hpp"

namespace optbench {
namespace {

constexpr const char* clear_line = "\r\x1b[K";
constexpr int most_failures_named = 10;

bool can_redraw_a_line() { return isatty(STDERR_FILENO) != 0 && environment_variable("TERM") != "dumb"; }

/// A line that reaches the last column may wrap, and could then not be redrawn.
int usable_columns() {
  const int columns = terminal_columns(STDERR_FILENO);
  return (columns > 0 ? columns : 80) - 1;
}

std::string rough_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

std::string with_bar(std::string figures, double share) {
  constexpr int narrowest = 5;
  constexpr int widest = 30;
  const int columns = usable_columns();
  while (std::ssize(figures) > columns && figures.find(',') != std::string::npos)
    figures.erase(figures.rfind(','));
  const int width = std::min(widest, columns - static_cast<int>(figures.size()) - 3);
  if (width < narrowest) return figures.substr(0, columns);
  return fmt::format("[{:-<{}}] {}", std::string(static_cast<std::size_t>(share * width), '#'), width,
                     figures);
}

}  // namespace

Progress::Progress(std::int64_t total)
    : is_terminal_(can_redraw_a_line()),
      total_(total),
      started_(std::chrono::steady_clock::now()),
      next_showing_(is_terminal_ ? 0 : 5) {
  show();
}

Progress::~Progress() {
  if (is_terminal_) std::cerr << clear_line << std::flush;
}

void Progress::count(Status status, const std::string& solver, const std::string& problem) {
  ++stored_;
  if (status != Status::error && status != Status::crashed && status != Status::timeout) return;
  if (++failed_ > most_failures_named || !is_terminal_) return;
  std::cerr << clear_line + printable(fmt::format("{} on {}: {}", solver, problem, to_string(status))) + '\n';
  next_showing_ = 0;
  show();
}

std::string Progress::figures(double seconds) const {
  const std::int64_t ended = stored_ + void_;
  std::string text = fmt::format("{}/{} runs", stored_, total_);
  if (failed_ > 0) text += fmt::format(", {} failed", failed_);
  if (void_ > 0) text += fmt::format(", {} not stored", void_);
  if (ended == 0) return text;
  return fmt::format(
      "{}, about {} left", text,
      rough_duration(seconds * static_cast<double>(total_ - ended) / static_cast<double>(ended)));
}

void Progress::show() {
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  if (seconds < next_showing_) return;
  next_showing_ = seconds + (is_terminal_ ? 0.1 : std::min(seconds, 60.0));
  const double share = static_cast<double>(stored_ + void_) / static_cast<double>(total_);
  std::cerr << (is_terminal_ ? '\r' + with_bar(figures(seconds), share) + "\x1b[K"
                             : fmt::format("after {}: {}\n", rough_duration(seconds), figures(seconds)))
            << std::flush;
}

}  // namespace optbench
