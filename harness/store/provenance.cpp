#include "harness/store/provenance.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <array>
#include <ctime>
#include <fstream>
#include <vector>

#include <thread>
#include "support/random/random.hpp"
#include "support/system/platform.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

#ifdef __clang__
constexpr const char* compiler_name = __VERSION__;
#else
constexpr const char* compiler_name = "GCC " __VERSION__;
#endif

/// The host's name is left out: results get published.
std::string machine_description() {
  utsname system{};
  uname(&system);
  const std::string processor = processor_name();
  return fmt::format("{}, {} cores, {} {}", processor.empty() ? "unknown processor" : processor,
                     std::thread::hardware_concurrency(), system.sysname, system.machine);
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  gmtime_r(&now, &parts);
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

}  // namespace

const char* program_version() { return OPTBENCH_VERSION; }

const std::string& program_build() {
  static const std::string build = [] {
    const OwnBinary binary = own_binary();
    return binary.linker_hash.empty() ? file_digest(binary.file) : text_digest(binary.linker_hash);
  }();
  return build;
}

std::string text_digest(std::string_view text) { return fmt::format("{:016x}", stable_hash(text)); }

std::string file_digest(const std::filesystem::path& file) {
  std::ifstream bytes(file, std::ios::binary);
  std::vector<char> block(1 << 16);
  std::uint64_t hash = 0;
  while (bytes.read(block.data(), std::ssize(block)).gcount() > 0)
    hash = stable_hash({block.data(), static_cast<std::size_t>(bytes.gcount())}, hash);
  return fmt::format("{:016x}", hash);
}

Provenance Provenance::current(std::string options, SolverVersions solvers) {
  return {utc_now(),
          program_version(),
          fmt::format("{} ({})", compiler_name, OPTBENCH_BUILD),
          machine_description(),
          std::move(options),
          std::move(solvers)};
}

std::string Provenance::versions_text() const {
  std::vector<std::string> entries;
  for (const auto& [solver, made_by] : solvers) {
    std::vector<std::string> parts;
    for (const auto* list : {&made_by.code, &made_by.libraries}) {
      for (const auto& [part, value] : *list) parts.push_back(fmt::format("{} {}", part, value));
    }
    entries.push_back(fmt::format("{}: {}", solver, joined(parts)));
  }
  return joined(entries, "; ");
}

}  // namespace optbench
