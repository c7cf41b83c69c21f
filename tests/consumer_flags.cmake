# The same tests, against the library as other compilers and flags would compile it.

# add_flag_test(NAME COMPILER TYPES COMPILE flags... [LINK flags...] [ONLY filter])
# The types outside the list TYPES keep their usual build.
function(add_flag_test name compiler types)
  cmake_parse_arguments(ARG "" "ONLY" "COMPILE;LINK" ${ARGN})
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/support/instances.cpp)
  set(own)
  set(usual)
  foreach(type IN LISTS all_types)
    string(MAKE_C_IDENTIFIER "${type}" id)
    if(NOT type IN_LIST types)
      list(APPEND usual $<TARGET_OBJECTS:instance_${id}>)
      continue()
    endif()
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${name}_${id}.o)
    # The tests look for the symbols of a baseline build, whatever -march says.
    add_custom_command(OUTPUT ${object} DEPENDS ${source} DEPFILE ${object}.d VERBATIM
      COMMAND ${compiler} -std=c++20 -Werror ${ARG_COMPILE} -I${PROJECT_SOURCE_DIR}/include
        "$<TARGET_PROPERTY:continuant_warnings,INTERFACE_COMPILE_OPTIONS>"
        "-DCONTINUANT_INSTANCE_TYPE=${type}" -DCONTINUANT_ABI=for_baseline
        -MD -MF ${object}.d -c ${source} -o ${object}
      COMMAND_EXPAND_LISTS)
    list(APPEND own ${object})
  endforeach()
  add_test_program(${name} ${own} ${usual} ${cases})
  target_link_options(test_${name} PRIVATE ${ARG_LINK})
  add_test(NAME ${name} COMMAND test_${name} ${ARG_ONLY})
  set_tests_properties(${name} PROPERTIES LABELS flags ENVIRONMENT CONTINUANT_TEST_EFFORT=0.25)
endfunction()

# Between them, these three reach every kernel and every number type.
set(some_types "double" "long double" "std::complex<float>")

foreach(compiler g++ clang++)
  string(REPLACE "++" "" id ${compiler})
  add_flag_test(${id}_O1_no_exceptions_macros ${compiler} "double" ONLY ~[throws]~[.]
    COMPILE -O1 -fno-exceptions -DCONTINUANT_TEST_MIN_MAX_MACROS)
  add_flag_test(${id}_O3_native_contract ${compiler} "double"
    COMPILE -O3 -march=native -ffp-contract=fast)
  add_flag_test(${id}_fast_math ${compiler} "${some_types}" COMPILE -O2 -ffast-math -march=native)
  # Linking with -ffast-math also makes the processor flush subnormals.
  add_flag_test(${id}_flushing ${compiler} "double" COMPILE -O2 -ffast-math LINK -ffast-math)
endforeach()

# Later versions put the constraints of a template into its symbol, which the tests' g++ does not.
add_flag_test(clang_19_fast_math clang++-19 "${some_types}"
  COMPILE -std=c++23 -O2 -ffast-math -fclang-abi-compat=17 LINK -ffast-math)
add_flag_test(g_eight_lanes g++ "double;std::complex<float>" ONLY ~[threads]~[.]
  COMPILE -O1 -DCONTINUANT_TEST_EIGHT_LANES)
add_flag_test(clang_O0 clang++ "double" COMPILE -O0 ONLY ~[threads]~[.])
add_flag_test(clang_O2 clang++ "${some_types}" COMPILE -O2)

set(checks -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_flag_test(g_O0_asan_ubsan g++ "${all_types}" COMPILE -O0 ${checks} LINK ${checks}
  ONLY ~[threads]~[.])
add_flag_test(g_tsan g++ "double" COMPILE -O1 -fsanitize=thread LINK -fsanitize=thread
  ONLY [threads])
