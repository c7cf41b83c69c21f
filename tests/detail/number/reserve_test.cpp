// big_float and the residues, on identities whose truth needs no reference.
#include "../../support/families.hpp"

using namespace test;
using ct::detail::big_float;
using ct::detail::residue;
using ct::detail::to_big;

TEMPLATE_TEST_CASE("big_float and residue hold every finite number exactly", "[reserve]",
                   REAL_TYPES) {
  using T = TestType;
  source<T> random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const T x = random.anywhere();
    INFO(std::hexfloat << x);
    REQUIRE(ct::detail::to_scaled<T>(ct::detail::from_big<T>(to_big(x)), 0).value() == x);
    // Near enough in size for the sums and products to be exact.
    const big_float a = to_big(x);
    const big_float b = a * to_big(random.uniform(), random.between(-90, 90));
    REQUIRE(is_zero((a + b) * (a - b) - (a * a - b * b)));
    REQUIRE(residue(a * b - a * a) == residue(a) * (residue(b) - residue(a)));
    REQUIRE((residue(a) == residue(0)) == (x == 0));
  }
}

TEST_CASE("the residue of i squares to -1", "[reserve]") {
  const residue i(to_big(std::complex(0.0, 1.0)));
  CHECK(i * i == residue(0) - residue(1));
}

TEST_CASE("big_float keeps the bits that the error bound assumes", "[reserve]") {
  for (int shift = 0; shift < 32; ++shift) {
    const big_float one = to_big(1.0, shift);
    const big_float least = to_big(1.0, shift - big_float::precision);
    CHECK(is_zero(one + least - one - least));
    CHECK(is_exact(one + least));
    CHECK_FALSE(is_exact((one + least) * (one + least)));
    CHECK_FALSE(is_exact(one + least * least - one));
  }
}
