#include "harness/python/binding/keywords.hpp"

#include <fmt/format.h>
#include <nanobind/stl/string.h>

#include <algorithm>
#include <stdexcept>

#include "harness/api/option_table.hpp"
#include "harness/api/python_words.hpp"
#include "harness/python/binding/arrays.hpp"
#include "harness/python/binding/parts.hpp"
#include "support/text/text.hpp"

namespace optbench::python {
namespace {

std::string text_of_value(nb::handle value) {
  if (PyBool_Check(value.ptr())) return value.is(nb::bool_(true)) ? "true" : "false";
  const bool is_path = nb::isinstance<nb::bytes>(value) || nb::hasattr(value, "__fspath__");
  const nb::object text = is_path ? nb::borrow(value) : nb::object(nb::str(value));
  const auto bytes = nb::cast<nb::bytes>(nb::module_::import_("os").attr("fsencode")(text));
  return {bytes.c_str(), bytes.size()};
}

std::vector<std::string> items_of_value(nb::handle value) {
  if (nb::isinstance(value, nb::module_::import_("collections.abc").attr("Mapping"))) {
    std::vector<std::string> pairs;
    for (const nb::handle key : value) pairs.push_back(text_of_value(key) + '=' + text_of_value(value[key]));
    return pairs;
  }
  const bool is_one =
      nb::isinstance<nb::str>(value) || nb::isinstance<nb::bytes>(value) || !nb::hasattr(value, "__iter__");
  return is_one ? std::vector{text_of_value(value)} : texts_of(value);
}

const OptionSpec& row_of_keyword(const OptionRows& rows, const std::string& keyword) {
  std::vector<std::string> keywords;
  for (const OptionSpec& row : rows) {
    keywords.push_back(python_keyword(row.name));
    if (keywords.back() == (keyword == "features" ? "feature" : python_keyword(keyword))) return row;
  }
  throw std::invalid_argument(unknown_name_message("keyword", keyword, keywords));
}

const char* python_type(const OptionSpec& row) {
  if (row.is_switch()) return "bool";
  if (row.is_path()) return row.is_repeatable() ? "Paths" : "Path";
  switch (row.kind) {
    case ValueKind::whole:
      return "int";
    case ValueKind::number:
      return "float";
    case ValueKind::numbers:
      return "float | Iterable[float]";
    case ValueKind::size:
      return "str | tuple[float, float]";
    case ValueKind::names:
    case ValueKind::list:
      return "str | Iterable[str]";
    case ValueKind::pairs:
      return "Mapping[str, object] | str | Iterable[str]";
    case ValueKind::text:
      break;
  }
  return "str";
}

nb::dict described_rows(const OptionRows& rows) {
  nb::dict described;
  for (const OptionSpec& row : rows) {
    std::string help = row.help;
    constexpr std::string_view of_flags = "; repeatable";
    if (const std::size_t at = help.find(of_flags); at != std::string::npos) help.erase(at, of_flags.size());
    described[python_keyword(row.name).c_str()] = nb::make_tuple(python_type(row), in_python_words(help));
  }
  return described;
}

// Wherever in the library it was raised.
void translate_into_python_words(const std::exception_ptr& exception, void*) {
  try {
    std::rethrow_exception(exception);
  } catch (const std::invalid_argument& error) {
    PyErr_SetObject(PyExc_ValueError, lenient_text(in_python_words(error.what())).ptr());
  } catch (const std::runtime_error& error) {
    const std::string message = in_python_words(error.what());
    if (message == error.what()) throw;
    PyErr_SetObject(PyExc_RuntimeError, lenient_text(message).ptr());
  }
}

}  // namespace

std::vector<std::string> texts_of(nb::handle items) {
  std::vector<std::string> texts;
  for (const nb::handle item : items) texts.push_back(text_of_value(item));
  return texts;
}

nb::object lenient_text(std::string_view text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

Options options_of(const std::string& operation, const nb::dict& keywords) {
  const OptionRows& rows = option_table().at(operation);
  Options options(rows);
  for (const auto [keyword, value] : keywords) {
    if (value.is_none() || value.is(nb::bool_(false))) continue;
    const OptionSpec& row = row_of_keyword(rows, text_of_value(keyword));
    if (value.is(nb::bool_(true))) {
      options.add(row.name);
    } else if (row.is_switch()) {
      throw std::invalid_argument(
          fmt::format("`{}` takes True or False, not '{}'", python_keyword(row.name), text_of_value(value)));
    } else if (const std::vector<std::string> items = items_of_value(value); row.is_repeatable()) {
      for (const std::string& item : items) options.add(row.name, item);
    } else if (!items.empty()) {
      options.add(row.name, joined(items, row.kind == ValueKind::size ? "x" : ","));
    }
  }
  return options;
}

nb::tuple messages_of(const std::vector<std::string>& notes, const std::vector<std::string>& warnings) {
  const auto translated = [](const std::vector<std::string>& lines) {
    nb::list list;
    for (const std::string& line : lines) list.append(lenient_text(in_python_words(line)));
    return list;
  };
  return nb::make_tuple(translated(notes), translated(warnings));
}

void bind_keywords(nb::module_& module) {
  nb::register_exception_translator(translate_into_python_words);
  nb::dict table;
  for (const auto& [operation, rows] : option_table()) table[operation.c_str()] = described_rows(rows);
  table["judging"] = described_rows(judging_options());
  module.attr("KEYWORDS") = table;
  module.def("in_python_words",
             [](nb::handle text) { return lenient_text(in_python_words(text_of_value(text))); });
}

}  // namespace optbench::python
