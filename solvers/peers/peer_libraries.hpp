#pragma once

#include <string>

namespace optbench {

/// A library of other people's solvers, which a build may lack.
struct PeerLibrary {
  std::string name;
  std::string version;  ///< Empty if this build lacks it.
  std::string package;  ///< Debian's, if it has one.

  /// Why this build lacks the library and how to get it; empty if it is there.
  std::string why_missing() const;
};

PeerLibrary nlopt_library();
PeerLibrary cminpack_library();
PeerLibrary ipopt_library();
PeerLibrary newuoa_library();
PeerLibrary prima_library();

}  // namespace optbench
