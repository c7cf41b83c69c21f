// Brings the state of a sweep from the top to the rows of a sweep from the bottom.
#pragma once

#include <continuant/detail/machine/buffer.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Calls `advance(state, k)` for each row k, and `turn(state)` at the end. If that returns true,
/// calls `visit(k, the state before row k)` for each result k that `stage` wants, last first.
///
/// States may be long, so only those at every sqrt(n)-th row are kept, and the others are computed
/// again. `Local` of them fit on the stack. Returns false if there is not enough memory.
template <std::size_t Local = 1, class Stage, class State, class Advance, class Turn, class Visit>
bool sweep_down_and_up(Stage& stage, std::size_t n, State state, const Advance& advance,
                       const Turn& turn, const Visit& visit) {
  std::size_t block = 1;
  for (; block * block < n; block *= 2) {
  }
  const std::size_t blocks = (n + block - 1) / block;
  const scratch<State, Local> memory(blocks + block);
  State* const kept = memory.data();
  if (kept == nullptr) {
    return false;
  }
  for (std::size_t k = 0; k < n && stage.going(); ++k) {
    if (k % block == 0) {
      kept[k / block] = state;
    }
    advance(state, k);
  }
  if (!stage.going() || !turn(state)) {
    return true;
  }
  State* const recent = kept + blocks;
  for (std::size_t b = blocks; b-- > 0 && stage.going();) {
    const std::size_t first = b * block;
    std::size_t count = block;
    for (; count > 0 && !stage.wants(first + count - 1); --count) {
    }
    for (std::size_t k = 0; k < count; ++k) {
      recent[k] = k == 0 ? kept[b] : recent[k - 1];
      if (k > 0) {
        advance(recent[k], first + k - 1);
      }
    }
    for (std::size_t k = count; k-- > 0 && stage.going();) {
      if (stage.wants(first + k)) {
        visit(first + k, recent[k]);
      }
    }
  }
  return true;
}

} // namespace continuant::detail::inline CONTINUANT_ABI
