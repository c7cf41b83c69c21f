// The trailing argument of the functions that can use threads.
#pragma once

#include <continuant/detail/machine/language.hpp>

namespace continuant {

struct options {
  /// The most threads to use; 0 means one for each core, and on Linux only for those that the
  /// calling thread's affinity allows. Small problems use fewer. The count never changes a bit of
  /// the result. Exact and multiprecision types always use one.
  unsigned threads = 1;
};

} // namespace continuant
