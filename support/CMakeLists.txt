optbench_need_library(utf8proc utf8proc.h)

if(OPTBENCH_PORTABLE OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  optbench_source_folders(folders "tests|system/linux")
else()
  optbench_source_folders(folders "tests|system/posix")
endif()
optbench_library(support ${folders})
optbench_share_unit(support ${folders})
target_include_directories(optbench_support SYSTEM PRIVATE ${utf8proc_INCLUDE})
target_link_libraries(optbench_support PRIVATE ${utf8proc_LIBRARY} ${CMAKE_DL_LIBS})

optbench_tests(support LIBRARIES optbench::support)
