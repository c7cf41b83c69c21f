// Eigen and Armadillo objects as input and output. The matrix is [3 6 0; 1 4 7; 0 2 5].
#include "../../support/matrix.hpp"

#define ARMA_DONT_USE_WRAPPER
#include <Eigen/Core>
#include <armadillo>

using view = ct::tridiagonal_view<double>;
using Eigen::MatrixXd;
using Eigen::VectorXd;

namespace {

const test::matrix<double> sample{{1, 2}, {3, 4, 5}, {6, 7}};

template <class Matrix> void check_inverse(const Matrix& x) {
  const std::vector<double> found{x(0, 0), x(0, 1), x(0, 2), x(1, 1), x(2, 0), x(2, 1), x(2, 2)};
  CHECK(found == std::vector{-0.5, 2.5, -3.5, -1.25, -1 / 6.0, 0.5, -0.5});
}

void check_read(const view& a) { check_inverse(ct::inverse(a)); }

template <class X> constexpr bool readable = std::is_constructible_v<ct::vector_view<double>, X>;

} // namespace

// Refused: temporaries that own their numbers, expressions, and matrices in place of vectors.
static_assert(readable<VectorXd&> && !readable<VectorXd> && !readable<const VectorXd>);
static_assert(!readable<decltype(std::declval<VectorXd&>() * 2)>);
static_assert(!readable<decltype(std::declval<VectorXd&>().reverse())>);
static_assert(!readable<decltype(std::declval<MatrixXd&>().reverse().diagonal())>);
static_assert(!readable<Eigen::Ref<const VectorXd>> && readable<Eigen::Map<const VectorXd>>);
static_assert(!readable<MatrixXd&> && !readable<arma::mat&>);
static_assert(readable<arma::vec&> && !readable<arma::vec> && !readable<arma::sp_vec&>);
static_assert(!std::is_constructible_v<ct::matrix_view<double>,
                                       Eigen::Map<MatrixXd, 0, Eigen::Stride<-1, -1>>>);
static_assert(!std::is_constructible_v<ct::matrix_view<double>, MatrixXd>);

TEST_CASE("Eigen vectors, rows and diagonals are read with their strides", "[adapters]") {
  const VectorXd lower{{1, 2}};
  Eigen::Vector3d diag{3, 4, 5};
  Eigen::ArrayXd upper{{0, 6, 7}};
  check_read(ct::tridiagonal_view{lower, diag, upper.tail(2)});

  MatrixXd full{{3, 6, 0}, {1, 4, 7}, {0, 2, 5}};
  check_read(ct::tridiagonal_view{full.diagonal(-1), full.diagonal(), full.diagonal<1>()});
  const Eigen::Matrix<double, 3, 3, Eigen::RowMajor> by_rows = full;
  check_read({by_rows.diagonal(-1), by_rows.diagonal(), by_rows.diagonal(1)});

  MatrixXd bands{{0, 6, 7}, {3, 4, 5}, {1, 2, 0}};
  check_read({bands.row(2).head(2), bands.row(1), bands.row(0).tail(2).transpose()});

  MatrixXd spaced = MatrixXd::Zero(6, 3);
  Eigen::Map<MatrixXd, 0, Eigen::Stride<6, 2>> every_other(spaced.data(), 3, 3);
  every_other = full;
  check_read({every_other.diagonal(-1), every_other.diagonal(), every_other.diagonal(1)});

  const MatrixXd one{{4}};
  CHECK(ct::determinant(view{one.diagonal(-1), one.diagonal(), one.diagonal(1)}).value() == 4);
  CHECK(ct::inverse_into(view{full.diagonal(-1), full.diagonal(), full.diagonal(1)}, full) ==
        ct::status::overlap);
}

TEST_CASE("Eigen matrices, blocks and vectors are written in place", "[adapters]") {
  MatrixXd x = MatrixXd::Zero(5, 4);
  CHECK(ct::inverse_into(sample.view(), x) == ct::status::size_mismatch);
  REQUIRE(ct::inverse_into(sample.view(), x.block(1, 1, 3, 3)) == ct::status::ok);
  check_inverse(x.block(1, 1, 3, 3));
  CHECK(x.row(4).isZero());
  Eigen::Matrix<double, 3, 3, Eigen::RowMajor> by_rows;
  REQUIRE(ct::inverse_into(sample.view(), by_rows) == ct::status::ok);
  check_inverse(by_rows);
  REQUIRE(ct::compact_inverse(sample.view()).block_into(0, 0, x.row(4).head(3)) == ct::status::ok);
  CHECK(x(4, 2) == -3.5);

  const MatrixXd identity = MatrixXd::Identity(3, 3);
  MatrixXd solved(3, 3);
  REQUIRE(ct::solve_into(sample.view(), identity, solved.transpose()) == ct::status::ok);
  check_inverse(solved.transpose());
  VectorXd b{{9, 12, 7}};
  CHECK(ct::solve(sample.view(), b) == std::vector{1.0, 1.0, 1.0});
  REQUIRE(ct::solve_into(sample.view(), b, b) == ct::status::ok);
  CHECK(b == VectorXd::Ones(3));
}

TEST_CASE("Armadillo vectors, rows and diagonals are read with their strides", "[adapters]") {
  const arma::vec lower{1, 2};
  arma::rowvec diag{3, 4, 5};
  arma::vec upper{0, 6, 7};
  check_read(ct::tridiagonal_view{lower, diag, upper.tail(2)});
  const arma::mat full{{3, 6, 0}, {1, 4, 7}, {0, 2, 5}};
  check_read(ct::tridiagonal_view{full.diag(-1), full.diag(), full.diag(1)});
  arma::mat bands{{0, 1, 2}, {3, 4, 5}, {6, 7, 0}};
  check_read(ct::padded_tridiagonal(bands.row(0), bands.row(1), bands.row(2)));
}

TEST_CASE("Armadillo matrices and blocks are written in place", "[adapters]") {
  arma::mat x(3, 3);
  REQUIRE(ct::inverse_into(sample.view(), x) == ct::status::ok);
  check_inverse(x);
  arma::mat large(5, 5, arma::fill::zeros);
  REQUIRE(ct::inverse_into(sample.view(), large.submat(1, 2, 3, 4)) == ct::status::ok);
  check_inverse(large.submat(1, 2, 3, 4));
  CHECK(large(4, 2) == 0);
}
