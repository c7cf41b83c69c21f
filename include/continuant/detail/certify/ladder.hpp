// The ladder of precisions, for whatever the vector kernels could not certify.
//
// A result is certified by an error bound, or found to be exactly zero, or computed again with
// twice the bits. In the end nothing is rounded, so only the limit on work can stop the climb.
#pragma once

#include <continuant/detail/certify/stages.hpp>
#include <continuant/detail/machine/buffer.hpp>

namespace continuant::detail::inline CONTINUANT_ABI {

/// Up to this order, working memory is on the stack.
inline constexpr std::size_t small_order = 64;

/// A stage of more than `free_bits` gives up when its rows times its bits pass `work_limit`.
inline constexpr std::uint64_t free_bits = 2048;
inline constexpr std::uint64_t work_limit = std::uint64_t{1} << 33U;

enum class effort {
  /// Only the first stage, for results that would be a short cut.
  first_stage,
  limited,
  /// For a job that has begun to write its output, and cannot give up any more.
  unlimited,
};

/// Runs `job` on a matrix of order n until `pending` is done. Returns `ok`, `singular` if the job
/// divides by zero, `ill_conditioned` or `too_large`.
template <class T, class Job>
status climb(pending_results<T>& pending, std::size_t n, const Job& job,
             effort allowed = effort::limited) {
  bool zeros_known = false;
  for (std::uint64_t bits = 256; !pending.done(); bits *= 2) {
    // A few rows of the first stage cost less than drawing the primes, and are often exact.
    if (!zeros_known && (bits > 256 || n > 16)) {
      residue_stage<T> stage(pending);
      if (!job(stage) || stage.singular) {
        return stage.singular ? status::singular : status::too_large;
      }
      zeros_known = true;
    }
    const bool is_free = bits <= free_bits || allowed == effort::unlimited;
    ball_stage<T> stage(pending, bits, is_free ? UINT64_MAX : work_limit / bits);
    if (!pending.done() && (!job(stage) || stage.singular || bits > work_limit)) {
      return stage.singular ? status::singular : status::too_large;
    }
    if (!pending.done() && (stage.exhausted() || (allowed == effort::first_stage && zeros_known))) {
      return status::ill_conditioned;
    }
  }
  return status::ok;
}

/// Which parts of each result are pending. At first that is all of them.
template <class T> class open_parts : public scratch<std::uint8_t, small_order + 1> {
public:
  explicit open_parts(std::size_t count, unsigned parts = all_parts<T>) : scratch(count) {
    if (data() != nullptr) {
      std::memset(data(), static_cast<int>(parts), count);
    }
  }
};

/// Gives `store` all `count` results of `job`, which returns false if it lacks memory.
template <class T, class Job>
status find_all(std::size_t count, accuracy wanted, std::type_identity_t<result_sink<T>> store,
                std::size_t n, const Job& job) {
  if constexpr (floating_scalar<T>) {
    const open_parts<T> open(count);
    if (open.data() == nullptr) {
      return status::too_large;
    }
    pending_results<T> pending(open.data(), count, wanted, store);
    return climb(pending, n, job);
  } else {
    own_stage<T> stage(count, store);
    return job(stage) ? status::ok : status::too_large;
  }
}

/// Rounds the parts of the results that are marked in `open` into `entry(i)`, which is a T.
template <class T, class Entry, class Job>
status round_open(std::uint8_t* open, std::size_t count, const Entry& entry, std::size_t n,
                  const Job& job, effort allowed) {
  const auto store = [&](std::size_t i, const unrounded<T>& x, unsigned parts) {
    store_parts(entry(i), x, parts);
    return true;
  };
  pending_results<T> pending(open, count, accuracy::entry, store);
  return climb(pending, n, job, allowed);
}

} // namespace continuant::detail::inline CONTINUANT_ABI
