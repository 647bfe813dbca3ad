#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/tables/table.hpp"

namespace optbench {

/// A web page in the project's style that needs no other file. Every argument is plain text unless it is
/// called `html`.
class Page {
 public:
  Page(std::string title, std::string subtitle) : title_(std::move(title)), subtitle_(std::move(subtitle)) {}

  /// Starts a section, which the page's header links to.
  void section(std::string_view heading);
  void subheading(std::string_view heading);
  void paragraph(std::string_view text);
  void warning(std::string_view text);
  void code(std::string_view text);
  void table(const Table& table);
  /// A link to a file, by its path from the page's folder.
  void link(std::string_view path, std::string_view text);
  /// The markup of some figures, two abreast.
  void figures(const std::vector<std::string>& html);
  void append(std::string_view html) { body_ += html; }

  std::string html() const;

 private:
  std::string title_;
  std::string subtitle_;
  std::string contents_;
  std::string body_;
  int sections_ = 0;
};

}  // namespace optbench
