#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

// The kinds of call that are counted. The meter, the store, the metrics, the tables, the protocol and Python
// all go by this table.

namespace optbench {

/// Stands for a count that a store of an earlier format did not keep.
inline constexpr std::int64_t unknown_count = -1;

struct Counts {
  std::int64_t nf = 0;
  std::int64_t ng = 0;
  std::int64_t nc = 0;
  std::int64_t nj = 0;
  std::int64_t nh = 0;
  std::int64_t nhp = 0;
  std::int64_t rounds = 0;

  Counts& operator+=(const Counts& other);
  bool operator==(const Counts&) const = default;
};

struct CallKind {
  std::string_view name;  ///< Of its count, as a column and a metric.
  std::int64_t Counts::*count;
  std::string_view plural;  ///< For messages.
};

inline constexpr std::array call_kinds{
    CallKind{"nf", &Counts::nf, "values of f"},
    CallKind{"ng", &Counts::ng, "gradients"},
    CallKind{"nc", &Counts::nc, "values of the constraints"},
    CallKind{"nj", &Counts::nj, "Jacobians"},
    CallKind{"nh", &Counts::nh, "Hessians"},
    CallKind{"nhp", &Counts::nhp, "Hessian-vector products"},
    CallKind{"rounds", &Counts::rounds, "rounds of values of f"},
};
static_assert(sizeof(Counts) == call_kinds.size() * sizeof(std::int64_t), "each count needs its row");

inline Counts& Counts::operator+=(const Counts& other) {
  for (const CallKind& kind : call_kinds) this->*kind.count += other.*kind.count;
  return *this;
}

/// Null if no count has this name.
inline const CallKind* find_call_kind(std::string_view name) {
  const auto* found = std::ranges::find(call_kinds, name, &CallKind::name);
  return found == call_kinds.end() ? nullptr : found;
}

}  // namespace optbench
