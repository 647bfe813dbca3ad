#include "harness/api/archive/zip_file.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <algorithm>
#include <memory>
#include <stdexcept>
#include <tuple>
#include <vector>

#include "support/text/text.hpp"

namespace optbench {
namespace {

using OpenZip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

OpenZip open_zip(const std::filesystem::path& file, int flags) {
  int code = 0;
  OpenZip zip(zip_open(file.c_str(), flags, &code), zip_discard);
  if (zip) return zip;
  zip_error_t error;
  zip_error_init_with_code(&error, code);
  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  throw std::invalid_argument(fmt::format("cannot open {} as an archive: {}", file.string(), cause));
}

}  // namespace

bool stays_within(const std::string& path) {
  const std::filesystem::path parts(path);
  return !path.empty() && parts.is_relative() &&
         path.find_first_of(std::string("\\\0", 2)) == std::string::npos &&
         std::none_of(parts.begin(), parts.end(),
                      [](const std::filesystem::path& part) { return part == ".."; });
}

void write_zip(const std::filesystem::path& file, const ZipEntries& entries) {
  if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path());
  OpenZip zip = open_zip(file, ZIP_CREATE | ZIP_TRUNCATE);
  const auto failure = [&] {
    return std::runtime_error(fmt::format("cannot write {}: {}", file.string(), zip_strerror(zip.get())));
  };
  for (const auto& [name, content] : entries) {
    zip_source_t* source = zip_source_buffer(zip.get(), content.data(), content.size(), 0);
    if (source != nullptr && zip_file_add(zip.get(), name.c_str(), source, ZIP_FL_ENC_GUESS) >= 0) continue;
    zip_source_free(source);
    throw failure();
  }
  if (zip_close(zip.get()) != 0) throw failure();
  std::ignore = zip.release();  // Closing has freed it.
}

ZipEntries read_zip(const std::filesystem::path& file, std::int64_t most_megabytes) {
  constexpr zip_int64_t most_entries = 100'000;
  const OpenZip zip = open_zip(file, ZIP_RDONLY);
  const auto refusal = [&](const std::string& cause) {
    return std::invalid_argument(file.string() + ' ' + cause);
  };
  const zip_int64_t count = zip_get_num_entries(zip.get(), 0);
  if (count > most_entries) throw refusal(fmt::format("has more than {} files", most_entries));
  std::vector<zip_stat_t> facts(count);
  auto room = static_cast<zip_uint64_t>(most_megabytes) << 20;
  for (zip_int64_t i = 0; i < count; ++i) {
    if (zip_stat_index(zip.get(), i, ZIP_FL_ENC_RAW, &facts[i]) != 0) throw refusal("is damaged");
    if (!stays_within(facts[i].name))
      throw refusal(fmt::format("has a file outside its own folder: '{}'", quotable(facts[i].name)));
    if (facts[i].size > room)
      throw refusal(
          fmt::format("holds more than {} MB; if you expect that, raise --max-size", most_megabytes));
    room -= facts[i].size;
  }
  ZipEntries entries;
  for (const zip_stat_t& entry : facts) {
    const std::string name = entry.name;
    if (name.ends_with('/')) continue;
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> stream(
        zip_fopen_index(zip.get(), entry.index, 0), zip_fclose);
    // Reading past the stated end finds a false size, and makes the library test the checksum.
    std::string content(entry.size, '\0');
    char beyond = 0;
    if (!stream || zip_fread(stream.get(), content.data(), content.size()) != std::ssize(content) ||
        zip_fread(stream.get(), &beyond, 1) != 0 || !entries.emplace(name, std::move(content)).second)
      throw refusal(fmt::format("is damaged at '{}'", quotable(name)));
  }
  return entries;
}

}  // namespace optbench
