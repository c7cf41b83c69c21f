cmake_minimum_required(VERSION 3.20)
project(continuant
  VERSION 1.0.0
  DESCRIPTION "The determinant and inverse of any tridiagonal matrix"
  LANGUAGES CXX)

option(CONTINUANT_BUILD_TESTS "Build the tests" OFF)
option(CONTINUANT_BUILD_BENCH "Build the benchmarks and the accuracy report" OFF)
option(CONTINUANT_BUILD_EXAMPLES "Build the examples" OFF)

include(GNUInstallDirs)
find_package(Threads REQUIRED)

add_library(continuant INTERFACE)
add_library(continuant::continuant ALIAS continuant)
target_include_directories(continuant INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(continuant INTERFACE cxx_std_20)
target_link_libraries(continuant INTERFACE Threads::Threads)

if(CONTINUANT_BUILD_TESTS OR CONTINUANT_BUILD_BENCH OR CONTINUANT_BUILD_EXAMPLES)
  enable_testing()
  # For the project's own programs only. Consumers get no flags.
  add_library(continuant_warnings INTERFACE)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(continuant_warnings INTERFACE
      -Wall -Wextra -Wconversion -Wshadow -Wpedantic)
  endif()
endif()
if(CONTINUANT_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(CONTINUANT_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(CONTINUANT_BUILD_BENCH)
  add_subdirectory(bench)
endif()
