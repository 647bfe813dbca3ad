#include "support/system/platform.hpp"

#include <dlfcn.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <thread>

#ifdef __APPLE__
#include <xlocale.h>
#endif

#include "support/system/programs.hpp"

namespace optbench {
namespace {

/// The loader may give the name as it was typed, so this is asked before the working folder can change.
const std::filesystem::path file_with_this_code = []() noexcept {
  Dl_info object{};
  std::error_code ignored;
  dladdr(reinterpret_cast<const void*>(&own_program), &object);
  return std::filesystem::canonical(find_on_path(object.dli_fname != nullptr ? object.dli_fname : ""),
                                    ignored);
}();

/// The start of the text that may be a decimal number. strtod would also take blanks, a plus and 0x.
std::string decimal_start(std::string_view text) {
  if (text.starts_with('+')) return "";
  return std::string(text.substr(0, text.find_first_not_of("0123456789+-.eEinfatyINFATY")));
}

}  // namespace

int available_cores() { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); }

std::string processor_name() { return ""; }

std::optional<std::vector<std::string>> own_thread_names() { return std::nullopt; }

std::vector<std::string> loaded_libraries() { return {}; }

std::filesystem::path own_program() { return file_with_this_code; }

OwnBinary own_binary() { return {file_with_this_code}; }

bool is_on_network(const std::filesystem::path&) { return false; }

void* map_shared(std::size_t bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  checked(memory == MAP_FAILED ? -1 : 0, "no memory to share with a worker");
  return memory;
}

std::optional<Listener> listen_without_file() { return std::nullopt; }

int terminal_columns([[maybe_unused]] int descriptor) {
#ifdef TIOCGWINSZ
  if (winsize size{}; ioctl(descriptor, TIOCGWINSZ, &size) == 0) return size.ws_col;
#endif
  return 0;
}

std::from_chars_result real_from_chars(const char* first, const char* last, double& value) {
  static const locale_t plain = newlocale(LC_NUMERIC_MASK, "C", nullptr);
  const std::string text = decimal_start({first, last});
  char* end = nullptr;
  const locale_t before = uselocale(plain);
  errno = 0;
  const double read = std::strtod(text.c_str(), &end);
  const bool is_out_of_range = errno == ERANGE && (read == 0 || std::isinf(read));
  uselocale(before);
  const char* after = first + (end - text.c_str());
  if (after == first) return {first, std::errc::invalid_argument};
  if (is_out_of_range) return {after, std::errc::result_out_of_range};
  value = read;
  return {after, std::errc()};
}

}  // namespace optbench
