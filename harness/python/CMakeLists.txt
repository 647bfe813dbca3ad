# The package. In the build tree it is python/optbench, of links to the sources, and its command is
# python/bin/optbench.
set(Python_EXECUTABLE ${OPTBENCH_PYTHON})
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(optbench_python NOMINSIZE NB_SUPPRESS_WARNINGS)
# Its own sources are not ours to lint.
set_target_properties(nanobind-static PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
optbench_configure(optbench_python binding)
target_link_libraries(optbench_python PRIVATE optbench::harness optbench::profiles fmt::fmt)
# Hidden symbols are called directly, and cannot clash with another module's.
target_link_options(optbench_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)
set(tree ${PROJECT_BINARY_DIR}/python)
set_target_properties(optbench_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${tree}/optbench)

file(GLOB entries CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/package package/optbench/*)
list(FILTER entries EXCLUDE REGEX __pycache__)
file(MAKE_DIRECTORY ${tree}/optbench)
foreach(entry IN LISTS entries)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/package/${entry} ${tree}/${entry} SYMBOLIC)
endforeach()
configure_file(launcher.in ${tree}/bin/optbench @ONLY
  FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

if(SKBUILD)
  install(TARGETS optbench_python LIBRARY DESTINATION optbench COMPONENT python)
endif()
