# invert and callers are added from the top level, since they can be built without the rest.

function(add_example name)
  add_executable(example_${name} ${ARGN})
  set_target_properties(example_${name} PROPERTIES OUTPUT_NAME ${name})
  target_link_libraries(example_${name} PRIVATE continuant::continuant continuant_warnings)
endfunction()

foreach(name quick_start paper spline closed_spline smoother density_of_states birth_death heat
    gauss_rule)
  add_example(${name} ${name}.cpp)
endforeach()

set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI QUIET COMPONENTS CXX)
find_library(CONTINUANT_SCALAPACK NAMES scalapack-openmpi scalapack-mpich scalapack)
# `run` takes the launcher from this file, and its absence to mean that the example is not built.
set(launcher_file ${CMAKE_CURRENT_BINARY_DIR}/mpi_launcher.txt)
if(MPI_CXX_FOUND AND MPIEXEC_EXECUTABLE AND CONTINUANT_SCALAPACK)
  add_example(scalapack scalapack.cpp)
  target_link_libraries(example_scalapack PRIVATE ${CONTINUANT_SCALAPACK} MPI::MPI_CXX)
  file(WRITE ${launcher_file} "${MPIEXEC_EXECUTABLE}\n")
else()
  message(STATUS "MPI or ScaLAPACK not found: the scalapack example is left out")
  file(REMOVE ${launcher_file})
endif()

add_subdirectory(checks)
