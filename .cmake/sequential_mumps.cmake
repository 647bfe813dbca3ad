# From Debian 13 on, Ipopt uses the parallel MUMPS and starts MPI as it is loaded. Every command would then write
# files, and fork its runs beside MPI's threads and signal handlers. The same MUMPS without MPI takes its place if it
# is loaded first. Programs that link the installed libraries are left alone, since they may use MPI themselves.
file(STRINGS ${IPOPT_FILE} starts_mpi REGEX "^MPI_Initialized$" LIMIT_COUNT 1)
cmake_path(GET IPOPT_FILE PARENT_PATH ipopt_folder)
set(sequential ${ipopt_folder}/lib)
if(starts_mpi AND EXISTS ${sequential}dmumps_seq.so)
  target_link_libraries(optbench_peers INTERFACE "$<BUILD_INTERFACE:-Wl,--push-state,--no-as-needed,\
${sequential}dmumps_seq.so,${sequential}mumps_common_seq.so,${sequential}mpiseq_seq.so,--pop-state>")
endif()
