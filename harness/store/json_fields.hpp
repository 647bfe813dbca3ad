#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "harness/store/database.hpp"

namespace optbench::store_format {

inline std::string json_text(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

inline nlohmann::json json_object(const Database& database, const std::string& text) {
  auto value = nlohmann::json::parse(text, nullptr, false);
  if (!value.is_object()) database.throw_damaged("a list of options or counts cannot be read");
  return value;
}

}  // namespace optbench::store_format
