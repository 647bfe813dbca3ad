#include "harness/run/workers/machine.hpp"

#include <dlfcn.h>

#include <array>
#include <cstdlib>
#include <string>

#include "support/system/environment.hpp"
#include "support/system/platform.hpp"

namespace optbench {
namespace {

/// The libraries fall back on OpenMP's variable, so whoever set that has chosen for them all.
bool user_chose_threads(const char* variable) {
  return !environment_variable(variable).empty() || !environment_variable("OMP_NUM_THREADS").empty();
}

struct ThreadControl {
  std::string_view library;  ///< Part of its file's name.
  const char* variable;
  const char* get;
  const char* set;
};

/// NumPy's and SciPy's wheels each bring an OpenBLAS under other names.
constexpr std::array<ThreadControl, 6> thread_controls = {{
    {"openblas", "OPENBLAS_NUM_THREADS", "openblas_get_num_threads", "openblas_set_num_threads"},
    {"openblas", "OPENBLAS_NUM_THREADS", "openblas_get_num_threads64_", "openblas_set_num_threads64_"},
    {"openblas", "OPENBLAS_NUM_THREADS", "scipy_openblas_get_num_threads", "scipy_openblas_set_num_threads"},
    {"openblas", "OPENBLAS_NUM_THREADS", "scipy_openblas_get_num_threads64_",
     "scipy_openblas_set_num_threads64_"},
    {"mkl_rt", "MKL_NUM_THREADS", "MKL_Get_Max_Threads", "MKL_Set_Num_Threads"},
    {"omp", "OMP_NUM_THREADS", "omp_get_max_threads", "omp_set_num_threads"},
}};

}  // namespace

std::vector<const char*> unset_thread_variables() {
  std::vector<const char*> unset;
  for (const char* variable : {"OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS",
                               "NUMEXPR_NUM_THREADS", "NUMBA_NUM_THREADS", "OMP_NUM_THREADS"}) {
    if (!user_chose_threads(variable)) unset.push_back(variable);
  }
  return unset;
}

void use_one_thread_by_default() {
  for (const char* variable : unset_thread_variables()) setenv(variable, "1", 1);
}

LoadedLibrariesOnOneThread::LoadedLibrariesOnOneThread() {
  for (const std::string& file : loaded_libraries()) {
    for (const ThreadControl& control : thread_controls) {
      if (file.find(control.library) == std::string::npos || user_chose_threads(control.variable)) continue;
      void* library = dlopen(file.c_str(), RTLD_LAZY | RTLD_NOLOAD);
      if (library == nullptr) continue;
      const auto get = reinterpret_cast<int (*)()>(dlsym(library, control.get));
      const auto set = reinterpret_cast<void (*)(int)>(dlsym(library, control.set));
      if (get != nullptr && set != nullptr && get() > 1) {
        before_.emplace_back(set, get());
        set(1);
      }
      dlclose(library);
    }
  }
}

LoadedLibrariesOnOneThread::~LoadedLibrariesOnOneThread() {
  for (const auto& [set, threads] : before_) set(threads);
}

}  // namespace optbench
