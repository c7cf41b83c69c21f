# Shared, so that ctypes can load it, and so that C and Fortran need not link the C++ runtime.
add_library(continuant_c SHARED continuant_c.cpp)
add_library(continuant::c ALIAS continuant_c)
target_include_directories(continuant_c INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(continuant_c PRIVATE
  continuant::continuant $<TARGET_NAME_IF_EXISTS:continuant_warnings>)
set_target_properties(continuant_c PROPERTIES EXPORT_NAME c WINDOWS_EXPORT_ALL_SYMBOLS ON
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# A package of its own, which a project with no C++ compiler can find.
if(CONTINUANT_BUILD_C_WRAPPER AND CONTINUANT_INSTALL)
  set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/continuant_c)
  write_basic_package_version_file(continuant_cConfigVersion.cmake COMPATIBILITY SameMajorVersion)
  install(TARGETS continuant_c EXPORT continuant_cConfig)
  install(EXPORT continuant_cConfig NAMESPACE continuant:: DESTINATION ${config_dir})
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/continuant_cConfigVersion.cmake DESTINATION ${config_dir})
  install(FILES continuant_c.h TYPE INCLUDE)
  continuant_install_pc(continuant_c LIBDIR "for C and Fortran" "" [[-L${pcfiledir}/.. -lcontinuant_c]])
endif()

if(NOT CONTINUANT_BUILD_EXAMPLES)
  return()
endif()

# The other examples need only C++, so each of these languages is optional.
include(CheckLanguage)
foreach(language C Fortran)
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  else()
    message(STATUS "No ${language} compiler found: that caller is left out")
    unset(CMAKE_${language}_COMPILER CACHE) # look again next time
  endif()
endforeach()

function(add_caller name source)
  add_executable(example_${name} ${source})
  set_target_properties(example_${name} PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/..)
  target_link_libraries(example_${name} PRIVATE continuant_c ${ARGN})
endfunction()

if(CMAKE_C_COMPILER_LOADED)
  add_caller(from_c from_c.c continuant_warnings $<$<BOOL:${UNIX}>:m>)
  set_target_properties(example_from_c PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
endif()
if(CMAKE_Fortran_COMPILER_LOADED)
  add_caller(from_fortran from_fortran.f90)
  target_compile_options(example_from_fortran PRIVATE
    "$<$<Fortran_COMPILER_ID:GNU>:-std=f2008;-Wall;-Wextra>")
endif()
