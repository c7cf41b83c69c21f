find_package(benchmark REQUIRED)
find_package(LAPACK REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(Armadillo REQUIRED)

add_executable(speed main.cpp dense.cpp general_peers.cpp batch.cpp linear.cpp)
target_include_directories(speed SYSTEM PRIVATE ${ARMADILLO_INCLUDE_DIRS})
target_link_libraries(speed PRIVATE continuant::continuant continuant_warnings benchmark::benchmark
  LAPACK::LAPACK Eigen3::Eigen ${ARMADILLO_LIBRARIES})

include(${PROJECT_SOURCE_DIR}/tests/support/reference.cmake)
add_executable(accuracy accuracy.cpp)
target_link_libraries(accuracy PRIVATE continuant::continuant continuant_warnings reference
  LAPACK::LAPACK)
