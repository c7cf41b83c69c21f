# The tests against the library as a consumer's flags would compile it.

# add_flag_test(NAME TYPES COMPILE flags... [LINK flags...] [ONLY filter])
function(add_flag_test name types)
  cmake_parse_arguments(ARG "" "ONLY" "COMPILE;LINK" ${ARGN})
  # The tests look for the symbols of a baseline build, whatever -march says.
  add_library_build(${name} "${types}" ${ARG_COMPILE} -DCONTINUANT_ABI=for_baseline)
  add_test_program(${name} ${name} $<TARGET_OBJECTS:test_cases>)
  target_link_options(test_${name} PRIVATE ${ARG_LINK})
  add_test(NAME ${name} COMMAND test_${name} ${ARG_ONLY})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT CONTINUANT_TEST_EFFORT=0.25)
endfunction()

# Between them, these three reach every kernel and every number type.
set(some_types "double" "long double" "std::complex<float>")

add_flag_test(O0 "${all_types}" COMPILE -O0 ONLY ~[threads]~[.])
add_flag_test(O3_native_contract "${some_types}" COMPILE -O3 -march=native -ffp-contract=fast)
add_flag_test(fast_math "${all_types}" COMPILE -O2 -ffast-math -march=native)

# Linking with -ffast-math also makes the processor flush subnormals.
add_flag_test(flushing "double" COMPILE -O3 -ffast-math LINK -ffast-math)
add_flag_test(no_exceptions "float;double" ONLY ~[throws]~[.]
  COMPILE -O1 -fno-exceptions -DCONTINUANT_TEST_MIN_MAX_MACROS)

if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(checks -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_flag_test(asan_ubsan "${all_types}" COMPILE -O0 ${checks} LINK ${checks})
  add_flag_test(tsan "double" COMPILE -O1 -fsanitize=thread LINK -fsanitize=thread ONLY [threads])
endif()
