find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2 GIT_REPOSITORY https://github.com/catchorg/Catch2.git
    GIT_TAG v2.13.10 GIT_SHALLOW ON)
  FetchContent_MakeAvailable(Catch2)
  set(Catch2_VERSION_MAJOR 2)
endif()

include(support/reference.cmake)

add_library(test_options INTERFACE)
target_link_libraries(test_options INTERFACE continuant::continuant continuant_warnings reference
  Catch2::Catch2 $<$<VERSION_GREATER:${Catch2_VERSION_MAJOR},2>:Catch2::Catch2WithMain>)
target_compile_definitions(test_options INTERFACE CONTINUANT_CATCH_VERSION=${Catch2_VERSION_MAJOR})
# The tests themselves gain nothing from optimisation but a longer build.
target_compile_options(test_options INTERFACE -O0)

add_library(test_main OBJECT support/main.cpp)
target_link_libraries(test_main PRIVATE test_options)

add_library(test_cases OBJECT
  batch_test.cpp
  cancellation_test.cpp
  compact_inverse_test.cpp
  determinant_test.cpp
  field_cases_test.cpp
  inertia_test.cpp
  inverse_test.cpp
  long_systems_test.cpp
  paper_test.cpp
  properties_test.cpp
  range_borders_test.cpp
  reference_test.cpp
  scaled_test.cpp
  solve_test.cpp
  tridiagonal_view_test.cpp
  work_limit_test.cpp
  detail/machine/modes_test.cpp
  detail/number/big_numbers_test.cpp
  detail/certify/stages_test.cpp)
target_precompile_headers(test_cases PRIVATE support/families.hpp)
target_link_libraries(test_cases PRIVATE test_options)

add_library(test_contract OBJECT support/contract.cpp)
target_precompile_headers(test_contract REUSE_FROM test_cases)
target_link_libraries(test_contract PRIVATE test_options)
set(cases $<TARGET_OBJECTS:test_cases> $<TARGET_OBJECTS:test_contract>)

# The library, once for each type, in the object files instance_<type>.
set(all_types "float" "double" "long double"
  "std::complex<float>" "std::complex<double>" "std::complex<long double>")
set(instances)
foreach(type IN LISTS all_types)
  string(MAKE_C_IDENTIFIER "instance_${type}" target)
  add_library(${target} OBJECT support/instances.cpp)
  target_link_libraries(${target} PRIVATE continuant::continuant continuant_warnings)
  target_compile_definitions(${target} PRIVATE "CONTINUANT_INSTANCE_TYPE=${type}")
  target_compile_options(${target} PRIVATE -O2)
  list(APPEND instances $<TARGET_OBJECTS:${target}>)
endforeach()

# Give the library's objects first, since the linker keeps the first copy of an inline function.
function(add_test_program name)
  add_executable(test_${name} ${ARGN} $<TARGET_OBJECTS:test_main>)
  target_link_libraries(test_${name} PRIVATE test_options)
endfunction()

add_test_program(library ${instances} ${cases})
add_test(NAME properties COMMAND test_library [properties])
add_test(NAME behaviour COMMAND test_library ~[properties]~[.])

# Each kind of view compiles the kernels again, so these are a program of their own.
add_test_program(views ${instances} $<TARGET_OBJECTS:test_contract>
  support/rings.cpp support/views.cpp
  batch_shapes_test.cpp complex_rhs_test.cpp ring_properties_test.cpp rings_test.cpp solve_batch_test.cpp
  view_properties_test.cpp views_test.cpp)
target_precompile_headers(test_views REUSE_FROM test_cases)
add_test(NAME views COMMAND test_views)

foreach(release 1_0 1_1)
  add_executable(test_released_${release} released_${release}.cpp)
  target_link_libraries(test_released_${release} PRIVATE continuant::continuant continuant_warnings)
  target_compile_options(test_released_${release} PRIVATE -O0)
  add_test(NAME released_${release} COMMAND test_released_${release})
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT CMAKE_CROSSCOMPILING)
  add_test_program(resources ${instances} resources_test.cpp detail/machine/threads_test.cpp)
  add_test(NAME resources COMMAND test_resources)
endif()

if(NOT CMAKE_CROSSCOMPILING)
  add_test_program(exact_types ${instances} exact_types_test.cpp)
  add_test(NAME exact_types COMMAND test_exact_types)
  find_library(CONTINUANT_GMP gmp)
  find_library(CONTINUANT_GMPXX gmpxx)
  if(CONTINUANT_GMP AND CONTINUANT_GMPXX)
    target_compile_definitions(test_exact_types PRIVATE CONTINUANT_TEST_GMP)
    target_link_libraries(test_exact_types PRIVATE ${CONTINUANT_GMPXX} ${CONTINUANT_GMP})
  endif()

  find_package(Eigen3 3.4 QUIET NO_MODULE)
  find_path(CONTINUANT_ARMADILLO_INCLUDE armadillo)
  find_path(CONTINUANT_XTENSOR_INCLUDE xtensor/xview.hpp)
  if(Eigen3_FOUND AND CONTINUANT_ARMADILLO_INCLUDE AND CONTINUANT_XTENSOR_INCLUDE)
    add_test_program(adapters ${instances}
      detail/argument/adapters_test.cpp detail/argument/ranges_test.cpp)
    target_link_libraries(test_adapters PRIVATE Eigen3::Eigen)
    target_include_directories(test_adapters SYSTEM PRIVATE
      ${CONTINUANT_ARMADILLO_INCLUDE} ${CONTINUANT_XTENSOR_INCLUDE})
    add_test(NAME adapters COMMAND test_adapters)
  else()
    message(STATUS "Without Eigen 3.4, Armadillo and xtensor, the tests of the adapters are left out")
  endif()

  find_path(CONTINUANT_CERES_INCLUDE ceres/jet.h)
  if(Eigen3_FOUND AND CONTINUANT_CERES_INCLUDE)
    add_test_program(dual_numbers dual_numbers_test.cpp)
    target_link_libraries(test_dual_numbers PRIVATE Eigen3::Eigen)
    target_include_directories(test_dual_numbers SYSTEM PRIVATE ${CONTINUANT_CERES_INCLUDE})
    add_test(NAME dual_numbers COMMAND test_dual_numbers)
  else()
    message(STATUS "Without Eigen 3.4 and Ceres, the tests of dual numbers are left out")
  endif()
endif()

include(spectrum.cmake)

option(CONTINUANT_TEST_FLAGS "Also test the library as compiled with many consumers' flags" OFF)
if(CONTINUANT_TEST_FLAGS)
  include(consumer_flags.cmake)
endif()
