#include "support/systems.hpp"

#include <map>

using namespace test;

namespace {

template <class T> struct batch {
  std::size_t n;
  std::vector<matrix<T>> matrices{};
  std::vector<T> lowers{}, diags{}, uppers{}, outs{};
  std::vector<ct::status> statuses{};

  void add(const matrix<T>& a) {
    matrices.push_back(a);
    lowers.insert(lowers.end(), a.lower.begin(), a.lower.end());
    diags.insert(diags.end(), a.diag.begin(), a.diag.end());
    uppers.insert(uppers.end(), a.upper.begin(), a.upper.end());
  }

  ct::status invert(unsigned threads = 1) {
    outs.assign(matrices.size() * n * n, T(7));
    statuses.assign(matrices.size(), ct::status::too_large);
    return ct::inverse_batch_into(n, lowers, diags, uppers, outs, statuses, {.threads = threads});
  }
};

} // namespace

TEMPLATE_TEST_CASE("each matrix of a batch has its own status and meets the contract", "[batch]",
                   ALL_TYPES) {
  using T = TestType;
  // The lanes end at n = 24.
  const std::size_t n = GENERATE(1U, 2U, 3U, 4U, 10U, 24U, 25U);
  source<T> random(n);
  batch<T> all{n};
  for (int k = 0; k < (n < 20 ? trials(60) + 17 : 19); ++k) {
    const auto kind = family(random.between(0, family_count - 1));
    const bool easy = k % 3 == 0 || (kind == family::whole_range && n > 4);
    matrix<T> a = k % 3 == 1
                      ? system_source(random)
                            .make(system_family((k / 3 + int(n)) % system_family_count<T>), n)
                            .a
                      : random.make(easy ? family::uniform : kind, n);
    a.diag[random.below(n)] *= k % 11 == 5 ? limits<T>::quiet_NaN() : 1;
    all.add(a);
  }
  std::map<std::size_t, reference> finite;
  for (std::size_t k = 0; k < all.matrices.size(); ++k) {
    if (const matrix<T>& a = all.matrices[k]; k % 11 != 5) {
      finite.try_emplace(k, a.lower, a.diag, a.upper);
    }
  }
  on_each_path<T>([&] {
    const ct::status first = all.invert();
    REQUIRE(first == *std::find_if(all.statuses.begin(), all.statuses.end(),
                                   [](ct::status s) { return s != ct::status::ok; }));
    for (std::size_t k = 0; k < all.matrices.size(); ++k) {
      const matrix<T>& a = all.matrices[k];
      INFO(describe(a));
      const std::span<const T> x(&all.outs[k * n * n], n * n);
      if (!finite.contains(k) || finite.at(k).singular()) {
        REQUIRE(all.statuses[k] ==
                (finite.contains(k) ? ct::status::singular : ct::status::not_finite));
        REQUIRE(is_untouched(x));
      } else {
        REQUIRE(all.statuses[k] == status_of(x));
        REQUIRE(worst_error(finite.at(k), x.data(), n) < 1);
      }
    }
  });
}

TEST_CASE("threads across a batch do not change a bit", "[batch][threads]") {
  source<double> random(1);
  batch<double> all{6};
  // Small integers give zero pivots and results that lie halfway between two doubles.
  for (int k = 0; k < 20'001; ++k) { // enough for three threads
    all.add(random.make(k % 8 == 0 ? family::small_integers : family::uniform, all.n));
  }
  CHECK(all.invert() == ct::status::singular);
  const batch<double> alone = all;
  CHECK(all.invert(3) == ct::status::singular);
  CHECK(same_bits(all.outs, alone.outs));
  CHECK((all.statuses == alone.statuses));
}

TEST_CASE("a batch may be empty, and its arrays must fit and lie apart", "[batch]") {
  batch<double> all{0};
  CHECK(all.invert() == ct::status::ok);
  all.add({});
  CHECK(all.invert() == ct::status::ok);
  CHECK(all.statuses[0] == ct::status::ok);

  all = {2};
  all.add(matrix<double>::constant(2, 1, 3, 1));
  all.uppers.push_back(0);
  CHECK(all.invert() == ct::status::size_mismatch);
  CHECK(ct::inverse_batch_into(2, all.lowers, std::span(&all.outs[2], 2), all.lowers, all.outs,
                               all.statuses) == ct::status::overlap);
  CHECK(all.outs == std::vector<double>(4, 7));
}
