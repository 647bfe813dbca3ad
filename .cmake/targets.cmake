# Sources are found by folder, so that a new file needs no change to the build.

# Gives TARGET the project's flags, and every .cpp file directly in the listed folders.
function(optbench_configure target)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(OPTBENCH_UNITY)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endif()
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Private headers are named from the root: "solvers/core/filter.hpp".
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  # Contraction would make evaluation counts depend on the compiler's choices.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare
    -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
    $<$<BOOL:${OPTBENCH_WERROR}>:-Werror> $<$<NOT:$<BOOL:${OPTBENCH_NATIVE}>>:-ffp-contract=off>)
  # A project that names no build type would otherwise time unoptimised solvers.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O2 -DNDEBUG>)
  if(OPTBENCH_NATIVE)
    target_compile_options(${target} PUBLIC -march=native)
  endif()
  if(OPTBENCH_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(${target} PRIVATE ${sanitizers} -O1 -g1 -fno-omit-frame-pointer)
    target_link_options(${target} PUBLIC ${sanitizers})
  endif()
endfunction()

# Compiles the listed folders as one unit. Most of a small unit's time goes to the libraries' templates.
function(optbench_share_unit name)
  if(OPTBENCH_UNITY STREQUAL "FOLDER")
    return()
  endif()
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources ${patterns})
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${name})
endfunction()

# Compiles the listed folders as two units, so that an edit rebuilds half of them.
function(optbench_halve_unit name)
  list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources ${patterns})
  set(half 0)
  foreach(source IN LISTS sources)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name}_${half})
    math(EXPR half "1 - ${half}")
  endforeach()
endfunction()

# Sets OUT to the folders below the current one that hold .cpp files, without those that match EXCLUDE.
function(optbench_source_folders out exclude)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
  list(FILTER sources INCLUDE REGEX "/")
  list(FILTER sources EXCLUDE REGEX "^(${exclude})/")
  list(TRANSFORM sources REPLACE "/[^/]*$" "")
  list(REMOVE_DUPLICATES sources)
  set(${out} ${sources} PARENT_SCOPE)
endfunction()

# Defines optbench::NAME from the listed folders.
function(optbench_library name)
  add_library(optbench_${name} STATIC)
  add_library(optbench::${name} ALIAS optbench_${name})
  set_target_properties(optbench_${name} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE CXX)
  optbench_configure(optbench_${name} ${ARGN})
  target_include_directories(optbench_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(optbench_${name} PRIVATE fmt::fmt)
endfunction()

# Defines the program PREFIX_tests from the folders in tests/.
function(optbench_tests prefix)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LIBRARIES;DEFINITIONS;DEPENDS")
  if(NOT OPTBENCH_TESTS)
    return()
  endif()
  optbench_source_folders(folders "fuzz")
  list(FILTER folders INCLUDE REGEX "^tests/[^/]+$")
  set(target ${prefix}_tests)
  add_executable(${target})
  optbench_configure(${target} ${folders})
  optbench_share_unit(tests ${folders})
  # Test code gains nothing from optimisation, and compiles in half the time with less.
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE OPTBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ${arg_DEFINITIONS})
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} fmt::fmt nlohmann_json::nlohmann_json
    GTest::gmock_main rapidcheck)
  if(arg_DEPENDS)
    add_dependencies(${target} ${arg_DEPENDS})
  endif()
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
    PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" ENVIRONMENT_MODIFICATION "OPTBENCH_CHECK_INVARIANTS=set:1"
      FAIL_REGULAR_EXPRESSION "broken invariant" TIMEOUT 900)
endfunction()
