#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <string_view>

#include "support/random/random.hpp"

namespace optbench::store_format {

/// SQLite checks its own structure but not the values in it, and a changed digit must not pass for a result.
class Checksum {
 public:
  template <typename... Values>
  Checksum& add(const Values&... values) {
    (add_one(values), ...);
    return *this;
  }
  std::int64_t value() const { return static_cast<std::int64_t>(hash_); }

 private:
  void add_one(std::string_view bytes) { hash_ = stable_hash(bytes, hash_); }
  void add_one(std::span<const std::byte> bytes) {
    add_one(std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
  }
  void add_one(std::int64_t number) { add_one(std::as_bytes(std::span(&number, 1))); }
  void add_one(int number) { add_one(std::int64_t{number}); }
  /// SQLite keeps neither the sign of zero nor the bits of a NaN.
  void add_one(double number) {
    add_one(std::isnan(number) ? std::int64_t{-1} : std::bit_cast<std::int64_t>(number + 0.0));
  }

  std::uint64_t hash_ = 0;
};

}  // namespace optbench::store_format
