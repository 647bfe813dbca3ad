#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

// What a SIF file says in its comments, by the conventions of CUTEst.

namespace optbench::sif {

/// CUTEst's code for the kind of problem, such as SUR2-AN-V-0, from the comment that states it; or nothing.
std::string_view classification_in(std::string_view text);

/// What a problem's `source` says: "SIF ARWHEAD OUR2-AN-V-0".
std::string source_text(std::string_view name, std::string_view classification);
/// Nothing for a problem of another origin.
std::string_view classification_of_source(std::string_view source);

/// The values that the file gives or suggests for each integer $-PARAMETER, as "N=10,100 M=5"; or nothing
/// if it leaves no choice.
std::string suggested_sizes(std::string_view text);

/// A value for each integer $-PARAMETER.
using Size = std::map<std::string, std::int64_t>;

/// The file's own size and those that it lists in comments, small ones first; or nothing if it lists no
/// other. Cards belong to one size until a name comes again.
std::vector<Size> listed_sizes(std::string_view text);

}  // namespace optbench::sif
