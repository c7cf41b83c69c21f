# Shared, so that ctypes can load it, and so that C and Fortran need not link the C++ runtime.
add_library(continuant_c SHARED continuant_c.cpp)
target_link_libraries(continuant_c PRIVATE continuant::continuant continuant_warnings)
set_target_properties(continuant_c PROPERTIES WINDOWS_EXPORT_ALL_SYMBOLS ON)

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
