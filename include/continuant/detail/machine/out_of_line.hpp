// Lets a kernel call one compiled copy of a long operation on packs.
#pragma once

#include <continuant/detail/machine/packs.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

#if CONTINUANT_X86
template <class Work> CONTINUANT_AVX2 CONTINUANT_FLAT auto call_avx2(const Work& work) {
  return work();
}
#endif

template <class Work> CONTINUANT_OUT_OF_LINE auto call_plainly(const Work& work) { return work(); }

/// Returns `work()`, which computes on a pair of lanes. If `Apart`, it is not inlined.
template <bool Apart, class Pair, class Work> CONTINUANT_INLINE auto called_if(const Work& work) {
  if constexpr (!Apart) {
    return work();
#if CONTINUANT_X86
  } else if constexpr (std::is_same_v<Pair, avx_pair>) {
    return call_avx2(work);
#endif
  } else {
    return call_plainly(work);
  }
}

} // namespace continuant::detail::inline CONTINUANT_ABI
