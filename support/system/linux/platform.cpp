#include "support/system/platform.hpp"

#include <link.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <span>

#include "support/system/control_groups.hpp"
#include "support/text/text.hpp"

namespace optbench {
namespace {

/// The linker's hash of a loaded program or library; empty if it has none.
std::string_view build_id(const dl_phdr_info& object) {
  for (const auto& segment : std::span(object.dlpi_phdr, object.dlpi_phnum)) {
    if (segment.p_type != PT_NOTE) continue;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers.
    const std::string_view notes(reinterpret_cast<const char*>(object.dlpi_addr + segment.p_vaddr),
                                 segment.p_memsz);
    const auto padded = [&](std::size_t size) {
      const std::size_t unit = segment.p_align == 8 ? 8 : 4;
      return (size + unit - 1) / unit * unit;
    };
    ElfW(Nhdr) note{};
    for (std::size_t place = 0; place + sizeof note <= notes.size(); place = padded(place + note.n_descsz)) {
      std::memcpy(&note, notes.data() + place, sizeof note);
      const bool is_gnu = notes.substr(place + sizeof note).starts_with("GNU");
      place = padded(place + sizeof note + note.n_namesz);
      if (is_gnu && note.n_type == NT_GNU_BUILD_ID) return notes.substr(place, note.n_descsz);
    }
  }
  return {};
}

int describe_if_own(dl_phdr_info* object, std::size_t, void* result) {
  const auto address = reinterpret_cast<ElfW(Addr)>(&describe_if_own) - object->dlpi_addr;
  for (const auto& segment : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
    if (segment.p_type != PT_LOAD || address - segment.p_vaddr >= segment.p_memsz) continue;
    const char* file = *object->dlpi_name == '\0' ? "/proc/self/exe" : object->dlpi_name;
    *static_cast<OwnBinary*>(result) = {file, std::string(build_id(*object))};
    return 1;
  }
  return 0;
}

}  // namespace

int available_cores() {
  cpu_set_t allowed;
  const int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  return static_cast<int>(std::clamp<double>(processor_share().value_or(cores), 1, cores));
}

std::string processor_name() {
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("model name")) return split(line, ':').back();
  }
  return "";
}

std::optional<std::vector<std::string>> own_thread_names() {
  std::vector<std::string> names;
  std::error_code error;
  for (const auto& thread : std::filesystem::directory_iterator("/proc/self/task", error)) {
    if (std::string name; std::getline(std::ifstream(thread.path() / "comm"), name)) names.push_back(name);
  }
  return error ? std::nullopt : std::optional(names);
}

std::vector<std::string> loaded_libraries() {
  std::vector<std::string> files;
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t, void* list) {
        static_cast<std::vector<std::string>*>(list)->emplace_back(object->dlpi_name);
        return 0;
      },
      &files);
  return files;
}

std::filesystem::path own_program() {
  std::error_code ignored;
  return std::filesystem::read_symlink("/proc/self/exe", ignored);
}

OwnBinary own_binary() {
  OwnBinary binary;
  dl_iterate_phdr(describe_if_own, &binary);
  return binary;
}

bool is_on_network(const std::filesystem::path& path) {
  constexpr std::array<std::uint32_t, 12> kinds = {
      0x6969,      // NFS
      0x517B,      // SMB
      0xFF534D42,  // CIFS
      0xFE534D42,  // SMB2
      0x0BD00BD0,  // Lustre
      0x47504653,  // GPFS
      0x19830326,  // BeeGFS
      0x00C36400,  // Ceph
      0xAAD7AAEA,  // PanFS
      0x5346414F,  // AFS
      0x01021997,  // 9P, as under WSL
      0x65735546,  // FUSE, as sshfs
  };
  struct statfs system {};
  return statfs(path.c_str(), &system) == 0 &&
         std::ranges::find(kinds, static_cast<std::uint32_t>(system.f_type)) != kinds.end();
}

void* map_shared(std::size_t bytes) {
  void* memory =
      mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  checked(memory == MAP_FAILED ? -1 : 0, "no memory to share with a worker");
  return memory;
}

std::optional<Listener> listen_without_file() {
  const char* fault = "cannot open a local socket";
  Descriptor listener(checked(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), fault));
  sockaddr_un address{.sun_family = AF_UNIX};
  auto* general = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  // Given no name, the kernel picks one: a zero byte and five digits.
  checked(bind(listener.get(), general, sizeof address.sun_family), fault);
  checked(getsockname(listener.get(), general, &size), fault);
  checked(listen(listener.get(), SOMAXCONN), fault);
  return Listener{std::move(listener), &address.sun_path[1]};
}

int terminal_columns(int descriptor) {
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

std::from_chars_result real_from_chars(const char* first, const char* last, double& value) {
  return std::from_chars(first, last, value);
}

}  // namespace optbench
