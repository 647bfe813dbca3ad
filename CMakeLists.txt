cmake_minimum_required(VERSION 3.25)
project(optbench VERSION 0.3.0 LANGUAGES C CXX
        DESCRIPTION "Benchmarking harness for nonlinear optimization")

option(OPTBENCH_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(OPTBENCH_WERROR "Treat compiler warnings as errors" OFF)
set(OPTBENCH_UNITY ON CACHE STRING
    "ON compiles several folders as one unit, which more than halves a clean build; FOLDER or OFF rebuilds less")
option(OPTBENCH_NATIVE "Build for this processor; counts may then differ from other machines'" OFF)
option(OPTBENCH_PORTABLE "Use only POSIX on Linux too, as every other system does" OFF)
option(OPTBENCH_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(OPTBENCH_FUZZ "Build the libFuzzer targets; needs clang++" OFF)
set(OPTBENCH_PYTHON "" CACHE STRING "A Python with nanobind, for which to build the package; empty for none")
if(SKBUILD)
  set(OPTBENCH_PYTHON ${Python_EXECUTABLE})
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The program and the Python module link the same libraries. g++ inlines in such code only if told that it may.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)

# Asked for 3.4, Eigen 5 would refuse.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "optbench needs Eigen 3.4 or later, not ${Eigen3_VERSION}")
endif()
find_package(fmt 9 REQUIRED)

include(GNUInstallDirs)
include(.cmake/dependencies.cmake)
include(.cmake/targets.cmake)

if(OPTBENCH_TESTS)
  find_package(GTest REQUIRED)
  find_package(nlohmann_json 3.11 REQUIRED)
  find_package(rapidcheck REQUIRED)
  find_package(benchmark REQUIRED)
  include(GoogleTest)
  enable_testing()
endif()

# A project that fetches this one builds only the libraries that it links.
if(NOT PROJECT_IS_TOP_LEVEL)
  set(on_demand EXCLUDE_FROM_ALL)
endif()
foreach(folder IN ITEMS support solvers testsets profiles harness)
  add_subdirectory(${folder} ${on_demand})
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(optbench_check_includes VERBATIM COMMENT "Checking that the libraries meet at declared headers"
    COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/.cmake/check_includes.cmake)
  # Every target uses one of these two.
  add_dependencies(optbench_support optbench_check_includes)
  add_dependencies(optbench_problem optbench_check_includes)
  include(.cmake/install.cmake)
endif()
