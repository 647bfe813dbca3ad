#include "solvers/peers/peer_libraries.hpp"

#include <fmt/format.h>

#ifdef OPTBENCH_HAVE_NLOPT
#include <nlopt.h>
#endif

namespace optbench {

std::string PeerLibrary::why_missing() const {
  return version.empty() ? fmt::format("built without {}; install {} and rebuild", name, package) : "";
}

PeerLibrary nlopt_library() {
  PeerLibrary library{"NLopt", "", "libnlopt-dev"};
#ifdef OPTBENCH_HAVE_NLOPT
  // Of the shared library that is loaded, which may be newer than the build. The others cannot be asked.
  int major = 0;
  int minor = 0;
  int patch = 0;
  nlopt_version(&major, &minor, &patch);
  library.version = fmt::format("{}.{}.{}", major, minor, patch);
#endif
  return library;
}

PeerLibrary cminpack_library() { return {"cminpack", OPTBENCH_CMINPACK_VERSION, "libcminpack-dev"}; }
PeerLibrary ipopt_library() { return {"Ipopt", OPTBENCH_IPOPT_VERSION, "coinor-libipopt-dev"}; }
PeerLibrary newuoa_library() { return {"libnewuoa", OPTBENCH_NEWUOA_VERSION, "libnewuoa-dev"}; }
PeerLibrary prima_library() { return {"PRIMA", OPTBENCH_PRIMA_VERSION, "conda-forge's prima 0.7"}; }

}  // namespace optbench
