#pragma once

#include <fmt/format.h>
#include <zip.h>

#include <map>
#include <string>

namespace optbench::profile_testing {

/// The bytes of a workbook with a sheet for each entry, whose text is the XML of its rows.
inline std::string workbook(const std::map<std::string, std::string>& sheets,
                            const std::string& shared_strings = "", const std::string& styles = "") {
  std::map<std::string, std::string> parts = {{"xl/strings.xml", "<sst>" + shared_strings + "</sst>"}};
  std::string names;
  std::string relations = R"(<Relationship Id="strings" Type="x/sharedStrings" Target="/xl/strings.xml"/>)";
  parts["xl/styles.xml"] = "<styleSheet>" + styles + "</styleSheet>";
  relations += R"(<Relationship Id="styles" Type="x/styles" Target="styles.xml"/>)";
  for (const auto& [name, rows] : sheets) {
    names += fmt::format(R"(<x:sheet name="{0}" r:id="{0}"/>)", name);
    relations += fmt::format(R"(<Relationship Id="{0}" Type="x/worksheet" Target="{0}.xml"/>)", name);
    parts["xl/" + name + ".xml"] = "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
  }
  parts["xl/workbook.xml"] = "<x:workbook><x:sheets>" + names + "</x:sheets></x:workbook>";
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";

  zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(memory);
  zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
  for (const auto& [path, xml] : parts) {
    const auto index =
        zip_file_add(archive, path.c_str(), zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
    zip_set_file_compression(archive, index, xml.size() > 100'000 ? ZIP_CM_DEFLATE : ZIP_CM_STORE, 1);
  }
  zip_close(archive);
  zip_stat_t written;
  zip_source_stat(memory, &written);
  std::string bytes(written.size, '\0');
  zip_source_open(memory);
  zip_source_read(memory, bytes.data(), bytes.size());
  zip_source_close(memory);
  zip_source_free(memory);
  return bytes;
}

}  // namespace optbench::profile_testing
