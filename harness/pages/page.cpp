#include "harness/pages/page.hpp"

#include <fmt/format.h>

#include <cctype>
#include <sstream>

#include "harness/store/embedded_files.hpp"
#include "harness/store/provenance.hpp"
#include "support/text/escape.hpp"

namespace optbench {

void Page::section(std::string_view heading) {
  ++sections_;
  contents_ += fmt::format("<a href=\"#section-{}\">{}</a>\n", sections_, escape_html(heading));
  body_ += fmt::format("<h2 id=\"section-{}\">{}</h2>\n", sections_, escape_html(heading));
}

void Page::subheading(std::string_view heading) { body_ += "<h3>" + escape_html(heading) + "</h3>\n"; }

void Page::paragraph(std::string_view text) { body_ += "<p>" + escape_html(text) + "</p>\n"; }

void Page::warning(std::string_view text) { body_ += "<p class=\"warning\">" + escape_html(text) + "</p>\n"; }

void Page::code(std::string_view text) {
  std::istringstream lines{std::string(text)};
  body_ += "<pre>";
  for (std::string line; std::getline(lines, line);) body_ += escape_html(line) + '\n';
  body_ += "</pre>\n";
}

void Page::table(const Table& table) {
  std::ostringstream out;
  write_table(out, table, TableFormat::html);
  body_ += "<div class=\"scrolls\">" + out.str() + "</div>\n";
}

void Page::link(std::string_view path, std::string_view text) {
  std::string address;
  for (const unsigned char c : path) {
    const bool plain = c < 0x80 && (std::isalnum(c) != 0 || c == '/' || c == '.' || c == '-' || c == '_');
    address += plain ? std::string(1, c) : fmt::format("%{:02X}", c);
  }
  body_ += fmt::format("<a class=\"file\" href=\"{}\">{}</a>\n", address, escape_html(text));
}

void Page::figures(const std::vector<std::string>& html) {
  body_ += "<div class=\"figures\">\n";
  for (const std::string& figure : html) body_ += "<figure>" + figure + "</figure>\n";
  body_ += "</div>\n";
}

std::string Page::html() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<header>
<h1>{0}</h1>
<p>{2}</p>
<nav>
{3}</nav>
</header>
<main>
{4}</main>
<footer>Written by optbench {5}.</footer>
</body>
</html>
)",
                     escape_html(title_), embedded_file("harness/pages/assets/page.css"),
                     escape_html(subtitle_), contents_, body_, program_version());
}

}  // namespace optbench
