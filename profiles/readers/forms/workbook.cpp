#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "profiles/readers/forms/forms.hpp"
#include "profiles/readers/records.hpp"
#include "support/text/text.hpp"

namespace optbench::readers {
namespace {

// Excel's own limit.
constexpr int most_sheet_rows = 1'048'576;
// Tags and attributes. Each takes some 50 bytes once parsed, and a real sheet packs fewer than 3 into a byte.
constexpr std::int64_t most_markup_a_byte = 8;

// Some writers give every name a prefix.
bool is_named(const char* name, std::string_view wanted) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1) == wanted;
}

pugi::xml_node child_of(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_named(child.name(), name); });
}

// Text whose faces differ comes in runs.
std::string rich_text(pugi::xml_node node) {
  std::string text = child_of(node, "t").child_value();
  for (const pugi::xml_node run : node.children()) {
    if (is_named(run.name(), "r")) text += child_of(run, "t").child_value();
  }
  return text;
}

// Whether a number format shows a date or a time. What is quoted, escaped or a colour says nothing.
bool shows_date(int number, std::string_view code) {
  for (const auto& [first, last] : {std::pair(14, 22), {27, 36}, {45, 47}, {50, 58}}) {
    if (code.empty() && number >= first && number <= last) return true;
  }
  for (std::size_t i = 0; i < code.size(); ++i) {
    const char c = code[i];
    if (std::string_view("dDmMyYhHsS").find(c) != std::string_view::npos) return true;
    if (c == '\\' || c == '_' || c == '*') ++i;
    const bool is_elapsed = c == '[' && is_one_of(code.substr(i + 1, 2), "|h]|hh|m]|mm|s]|ss|");
    if (c == '"' || (c == '[' && !is_elapsed))
      i = std::min(code.size(), code.find(c == '"' ? '"' : ']', i + 1));
  }
  return false;
}

// For each style of cell.
std::vector<bool> date_styles(pugi::xml_node styles) {
  std::map<int, bool> own;
  for (const pugi::xml_node format : child_of(styles, "numFmts").children()) {
    const int number = format.attribute("numFmtId").as_int();
    own[number] = shows_date(number, format.attribute("formatCode").value());
  }
  std::vector<bool> dates;
  for (const pugi::xml_node style : child_of(styles, "cellXfs").children()) {
    const int number = style.attribute("numFmtId").as_int();
    dates.push_back(own.contains(number) ? own.at(number) : shows_date(number, ""));
  }
  return dates;
}

// A program that cannot compute formulas stores 0 for each.
bool has_computed_formula(pugi::xml_node data) {
  return data.find_node([](pugi::xml_node node) {
    return is_named(node.name(), "f") && !is_one_of(child_of(node.parent(), "v").child_value(), "|0||");
  });
}

std::string cell_name(std::size_t column, int line) {
  std::string name = std::to_string(line);
  for (; column > 0; column = (column - 1) / 26)
    name.insert(0, 1, static_cast<char>('A' + (column - 1) % 26));
  return name;
}

class Workbook {
 public:
  Workbook(std::string_view bytes, const Source& source)
      : source_(source), markup_left_(1'000'000 + most_markup_a_byte * bytes.size()) {
    zip_source_t* buffer = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
    if (!archive_) {
      zip_source_free(buffer);
      source.refuse(1, "this is a workbook or an archive, but it is damaged or cut short");
    }
    if (zip_name_locate(archive_.get(), "xl/workbook.xml", 0) < 0) {
      source.refuse(1, "this archive is not an .xlsx workbook; save the table as .xlsx or CSV");
    }
    const pugi::xml_document relations = part("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node relation : relations.document_element().children()) {
      const std::string target = relation.attribute("Target").value();
      const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = relation.attribute("Type").value();
      if (type.ends_with("/worksheet")) sheet_parts_[relation.attribute("Id").value()] = path;
      if (type.ends_with("/styles")) date_styles_ = date_styles(part(path).document_element());
      if (!type.ends_with("/sharedStrings")) continue;
      const pugi::xml_document strings = part(path);
      for (const pugi::xml_node item : strings.document_element().children())
        strings_.push_back(rich_text(item));
    }
  }

  // The name and the part of each sheet of cells, in the tabs' order.
  std::vector<std::pair<std::string, std::string>> sheets() {
    std::vector<std::pair<std::string, std::string>> found;
    const pugi::xml_document book = part("xl/workbook.xml");
    asks_to_compute_ = child_of(book.document_element(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const pugi::xml_node sheet : child_of(book.document_element(), "sheets").children()) {
      const auto id = sheet.find_attribute([](pugi::xml_attribute a) { return is_named(a.name(), "id"); });
      if (sheet_parts_.contains(id.value()))
        found.emplace_back(sheet.attribute("name").value(), sheet_parts_.at(id.value()));
    }
    return found;
  }

  // Empty if no cell has a value.
  std::string rows_of(const std::string& path) {
    const pugi::xml_document sheet = part(path);
    const pugi::xml_node data = child_of(sheet.document_element(), "sheetData");
    trusts_zeros_ = !asks_to_compute_ && has_computed_formula(data);
    std::size_t first = most_fields;
    std::size_t end = 0;
    for_each_row(data, [&](int, const std::map<std::size_t, std::string>& cells) {
      first = std::min(first, cells.begin()->first);
      end = std::max(end, cells.rbegin()->first + 1);
    });
    RowWriter rows(source_);
    for_each_row(data, [&](int line, const std::map<std::size_t, std::string>& cells) {
      std::vector<std::string> fields(end - first);
      for (const auto& [column, text] : cells) fields[column - first] = text;
      rows.add(line, fields);
    });
    return rows.take();
  }

 private:
  // The size that the archive declares is not trusted.
  pugi::xml_document part(const std::string& path) {
    const auto check_size = [&](std::uint64_t more) {
      if (more <= largest_unpacked_workbook - unpacked_) return;
      source_.refuse(1, fmt::format("a workbook may unpack to at most {} MB; save the table as CSV",
                                    largest_unpacked_workbook / 1'000'000));
    };
    if (zip_stat_t declared; zip_stat(archive_.get(), path.c_str(), 0, &declared) == 0)
      check_size(declared.size);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), path.c_str(), 0),
                                                                 zip_fclose);
    std::string xml;
    zip_int64_t count = -1;
    for (std::array<char, 1 << 16> piece{};
         file && (count = zip_fread(file.get(), piece.data(), piece.size())) > 0;) {
      check_size(count);
      unpacked_ += count;
      markup_left_ -=
          std::count_if(piece.begin(), piece.begin() + count, [](char c) { return c == '<' || c == '='; });
      if (markup_left_ < 0)
        source_.refuse(1,
                       "the workbook has far more elements than a table of its size; save the table as CSV");
      xml.append(piece.data(), count);
    }
    pugi::xml_document document;
    if (count < 0 ||
        !document.load_buffer(xml.data(), xml.size(), pugi::parse_default | pugi::parse_ws_pcdata_single)) {
      source_.refuse(1, fmt::format("the workbook is damaged: its part {} cannot be read", cited(path)));
    }
    return document;
  }

  std::string text_of(pugi::xml_node cell, std::size_t column, int line) const {
    const std::string_view type = cell.attribute("t").value();
    if (type == "inlineStr") return rich_text(child_of(cell, "is"));
    std::string value = child_of(cell, "v").child_value();
    if (child_of(cell, "f") &&
        (value.empty() ? type != "str" : value == "0" && type != "b" && !trusts_zeros_)) {
      return unreadable_cell(
          fmt::format("the formula in cell {} seems never to have been computed; recalculate the "
                      "workbook in a spreadsheet program, or paste its values",
                      cell_name(column, line)));
    }
    const unsigned style = cell.attribute("s").as_uint();
    const bool is_number = !value.empty() && (type.empty() || type == "n");
    if (type == "d" || (is_number && style < date_styles_.size() && date_styles_[style])) {
      return unreadable_cell(
          fmt::format("cell {} holds a date or a time of day, as a number such as 1.5 may become when "
                      "it is typed; enter it as a plain number",
                      cell_name(column, line)));
    }
    if (type == "b") return value == "1" ? "TRUE" : "FALSE";
    if (type != "s" || value.empty()) return value;
    const std::int64_t index = parse_integer(value).value_or(-1);
    if (index < 0 || index >= std::ssize(strings_))
      source_.refuse(line, "the workbook is damaged: a cell's text is missing");
    return strings_[index];
  }

  template <class Visitor>
  void for_each_row(pugi::xml_node data, Visitor visit) const {
    int line = 0;
    std::size_t characters = 0;
    for (const pugi::xml_node row : data.children()) {
      line = row.attribute("r").as_int(line + 1);
      if (line < 1 || line > most_sheet_rows) source_.refuse(1, "a sheet may have at most 1,048,576 rows");
      std::map<std::size_t, std::string> cells;
      std::size_t column = 0;
      for (const pugi::xml_node cell : row.children()) {
        std::size_t named = 0;
        for (const char* c = cell.attribute("r").value(); *c >= 'A' && *c <= 'Z' && named <= most_fields; ++c)
          named = 26 * named + (*c - 'A' + 1);
        column = named > 0 ? named : column + 1;
        if (column > most_fields) source_.refuse(line, too_many_fields);
        std::string text = text_of(cell, column, line);
        if ((characters += text.size()) > largest_unpacked_workbook)
          source_.refuse(line, "the cells hold more text than a workbook may unpack to");
        if (!text.empty()) cells[column - 1] = std::move(text);
      }
      if (!cells.empty()) visit(line, cells);
    }
  }

  const Source& source_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::map<std::string, std::string> sheet_parts_;
  std::vector<std::string> strings_;
  std::vector<bool> date_styles_;
  std::uint64_t unpacked_ = 0;
  std::int64_t markup_left_;
  bool asks_to_compute_ = false;
  /// Whether a formula of this sheet whose value is 0 was computed.
  bool trusts_zeros_ = false;
};

}  // namespace

bool is_workbook(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

std::string from_workbook(std::string_view bytes, const Source& source, const std::string& sheet) {
  Workbook workbook(bytes, source);
  const auto sheets = workbook.sheets();
  std::vector<std::string> names;
  names.reserve(sheets.size());
  for (const auto& entry : sheets) names.push_back(entry.first);
  std::string rows;
  for (const auto& [name, path] : sheets) {
    if (!sheet.empty() && lower_case(name) == lower_case(sheet)) return workbook.rows_of(path);
    std::string own = sheet.empty() ? workbook.rows_of(path) : "";
    if (own.empty()) continue;
    if (!rows.empty())
      source.refuse(1, "several sheets have cells; choose with --sheet from " + cited_list(names));
    rows = std::move(own);
  }
  if (!sheet.empty())
    source.refuse(1, fmt::format("there is no sheet {}; choose from {}", cited(sheet), cited_list(names)));
  return rows;
}

}  // namespace optbench::readers
