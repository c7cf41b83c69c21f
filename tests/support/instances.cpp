// The whole library for the type CONTINUANT_INSTANCE_TYPE.

// As <windows.h> leaves them. The standard headers come first, since not all of them cope.
#if defined(CONTINUANT_TEST_MIN_MAX_MACROS)
#include <algorithm>
#include <complex>
#include <functional>
#include <memory>
#include <ranges>
#include <span>
#include <thread>
#include <vector>
#define min(a, b) (((a) < (b)) ? (a) : (b))
#define max(a, b) (((a) > (b)) ? (a) : (b))
#endif

#include "instances.hpp"

CONTINUANT_INSTANCES(template, CONTINUANT_INSTANCE_TYPE)
