// Catch2 version 3 brings its main function in a library.
#if CONTINUANT_CATCH_VERSION < 3
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif
