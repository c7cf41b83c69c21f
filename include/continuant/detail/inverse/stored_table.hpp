// A table that owns its memory, for the public classes that outlive their matrix.
#pragma once

#include <continuant/detail/inverse/table.hpp>
#include <continuant/detail/machine/buffer.hpp>

#include <memory>

namespace continuant::detail {

/// Copies share the memory, which no one writes once it is filled. Empty after a move.
template <class T> class stored_table {
public:
  /// `fill(table)` writes the table, or throws.
  template <class Fill> stored_table(std::size_t n, const Fill& fill) : order_(n) {
    auto memory = std::make_shared<buffer<cell_t<T>>>();
    if (!memory->allocate(table<T>::cells_for(n))) {
      raise(status::too_large, {"the O(n) form of an inverse of order ", n});
    }
    table<T> filled(memory->data(), n);
    fill(filled);
    has_runs_ = filled.has_runs;
    flat_ = filled.flat;
    noise_ = filled.noise;
    memory_ = std::move(memory);
  }

  [[nodiscard]] std::size_t size() const noexcept { return memory_ ? order_ : 0; }

  [[nodiscard]] CONTINUANT_ABI_TAG table<T> get() const {
    table<T> t(memory_ ? memory_->data() : nullptr, size());
    t.has_runs = has_runs_;
    t.flat = flat_;
    t.noise = noise_;
    return t;
  }

private:
  std::shared_ptr<const buffer<cell_t<T>>> memory_;
  std::size_t order_;
  bool has_runs_ = false;
  bool flat_ = false;
  double noise_ = 0;
};

} // namespace continuant::detail
