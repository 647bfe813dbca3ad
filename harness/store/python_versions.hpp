#pragma once

#include <string>

#include "harness/store/campaign_record.hpp"

// Earlier releases kept a narrower digest of Python code. It is still kept beside the wider one, and is all
// that can be compared with their folders.
namespace optbench {

/// The part of SolverVersion::code that has the narrower digest.
inline constexpr const char* python_code_part = "its Python code";
inline constexpr const char* python_reach_part = "what its Python code can reach";

/// Its digest is NARROWER+WIDER.
inline bool is_python_problem(const ProblemRecord& problem) {
  return problem.file.empty() && problem.digest.find('+') != std::string::npos;
}

inline bool have_same_content(const ProblemRecord& first, const ProblemRecord& second) {
  return first.digest == second.digest || first.digest.starts_with(second.digest + '+') ||
         second.digest.starts_with(first.digest + '+');
}

}  // namespace optbench
