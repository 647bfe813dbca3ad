optbench_need_targets(optbench::testsets optbench::profiles)
optbench_need_package(Boost 1.74 CONFIG COMPONENTS program_options)
optbench_need_package(SQLite3)
optbench_need_library(zip zip.h)
optbench_need_package(nlohmann_json 3.11)

optbench_source_folders(folders "tests|benchmarks|program|python")
optbench_library(harness ${folders})
optbench_share_unit(measuring run/measure run/features run/solvers run/stationarity)
optbench_share_unit(running run/campaign run/workers run/external run/pypi store)
optbench_share_unit(presenting analysis analysis/* pages)
optbench_share_unit(commanding api api/archive cli)
optbench_share_unit(experiments pages/document studies studies/*)
target_link_libraries(optbench_harness
  PUBLIC optbench::solvers optbench::testsets
  PRIVATE optbench::peers optbench::profiles Boost::program_options SQLite::SQLite3 nlohmann_json::nlohmann_json
          ${zip_LIBRARY})
target_include_directories(optbench_harness SYSTEM PRIVATE ${zip_INCLUDE})
set_source_files_properties(store/provenance.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS
  "OPTBENCH_VERSION=\"${PROJECT_VERSION}\";OPTBENCH_BUILD=\"$<CONFIG>$<$<BOOL:${OPTBENCH_NATIVE}>:, native>\"")

# A new test is one file.
file(GLOB solved_tests CONFIGURE_DEPENDS analysis/solved_tests/*.cpp)
list(TRANSFORM solved_tests REPLACE "^.*/(.*)\\.cpp$" "\\1_test")
list(JOIN solved_tests ", " declared)
list(JOIN solved_tests ", &" listed)
file(CONFIGURE OUTPUT generated/solved_tests.inc @ONLY
  CONTENT "extern const SolvedTest @declared@;\nconstexpr std::array solved_tests{&@listed@};\n")
target_include_directories(optbench_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# The installed program needs no file beside it.
file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
  ${PROJECT_SOURCE_DIR}/harness/studies/published/*.csv ${CMAKE_CURRENT_SOURCE_DIR}/*/assets/*
  ${PROJECT_SOURCE_DIR}/results/rivals/*.csv python/optbench.py run/pypi/*.py run/pypi/optbench_peers/*.py)
list(JOIN embedded "," embedded_names)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/)
add_custom_command(OUTPUT embedded_files.cpp
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DFILES=${embedded_names} -DOUTPUT=embedded_files.cpp
          -P ${PROJECT_SOURCE_DIR}/.cmake/embed.cmake
  DEPENDS ${embedded} ${PROJECT_SOURCE_DIR}/.cmake/embed.cmake VERBATIM)
target_sources(optbench_harness PRIVATE embedded_files.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(optbench)
optbench_configure(optbench program)
target_link_libraries(optbench PRIVATE optbench::harness)
set_target_properties(optbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_custom_command(TARGET optbench POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR} VERBATIM
  COMMAND optbench help man > optbench.1
  COMMAND optbench help bash-completion > optbench.bash)

if(OPTBENCH_PYTHON)
  add_subdirectory(python)
endif()

optbench_tests(harness LIBRARIES optbench::harness optbench::peers optbench::profiles SQLite::SQLite3
  DEFINITIONS OPTBENCH_PROGRAM="$<TARGET_FILE:optbench>" DEPENDS optbench)

if(OPTBENCH_TESTS)
  foreach(check IN ITEMS installed debian fetched released includes manual packages)
    add_test(NAME Package.${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/scripts/${check}.sh ${PROJECT_BINARY_DIR})
    set_tests_properties(Package.${check} PROPERTIES SKIP_RETURN_CODE 77 COST 100)
  endforeach()
  add_test(NAME Slurm.array COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/scripts/slurm.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(Slurm.array PROPERTIES SKIP_RETURN_CODE 77 COST 100 TIMEOUT 600)

  add_executable(optbench_benchmarks)
  optbench_configure(optbench_benchmarks benchmarks ../testsets/benchmarks ../profiles/benchmarks)
  optbench_share_unit(benchmarks benchmarks ../testsets/benchmarks ../profiles/benchmarks)
  target_link_libraries(optbench_benchmarks PRIVATE optbench::harness optbench::peers optbench::profiles
    fmt::fmt benchmark::benchmark)
  target_compile_definitions(optbench_benchmarks PRIVATE OPTBENCH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  set_target_properties(optbench_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
