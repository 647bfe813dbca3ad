optbench_need_targets(optbench::support)

optbench_source_folders(folders "tests|benchmarks|fuzz")
optbench_library(testsets ${folders})
optbench_share_unit(collections catalogue collections/*)
target_link_libraries(optbench_testsets PUBLIC optbench::problem optbench::support)

# The library needs no file beside it.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS best_values/values.csv best_values/nondiff.csv)
file(READ best_values/values.csv best_values)
file(CONFIGURE OUTPUT generated/best_values.inc CONTENT "R\"csv(@best_values@)csv\"\n" @ONLY)
file(READ best_values/nondiff.csv nondiff_values)
file(CONFIGURE OUTPUT generated/nondiff_values.inc CONTENT "R\"csv(@nondiff_values@)csv\"\n" @ONLY)
set_source_files_properties(catalogue/shipped_values.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Without the AMPL library, .nl files are refused with a message that names it.
option(OPTBENCH_WITH_AMPL "Read .nl files if the AMPL solver library is installed" ON)
find_library(AMPL_LIBRARY NAMES amplsolver asl)
find_path(AMPL_INCLUDE nlp.h PATH_SUFFIXES ampl-netlib-solvers asl)
if(OPTBENCH_WITH_AMPL AND AMPL_LIBRARY AND AMPL_INCLUDE)
  set_source_files_properties(ampl/library/library.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
    COMPILE_DEFINITIONS OPTBENCH_HAVE_AMPL COMPILE_OPTIONS "-isystem;${AMPL_INCLUDE}")
  target_link_libraries(optbench_testsets PRIVATE ${AMPL_LIBRARY})
else()
  message(STATUS "Building without the AMPL library")
endif()

optbench_tests(testsets LIBRARIES optbench::testsets)

if(OPTBENCH_FUZZ)
  add_subdirectory(fuzz)
endif()
