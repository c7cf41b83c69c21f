#include "calls.hpp"

namespace bench {

BENCH_CALLS(template, ct::tridiagonal_view, complex)
BENCH_CALLS(template, ring_view, complex)

} // namespace bench
