// Eigen and Armadillo objects as input and output. The matrix is [3 6 0; 1 4 7; 0 2 5].
#include "../../support/matrix.hpp"

#define ARMA_DONT_USE_WRAPPER
#include <Eigen/Core>
#include <Eigen/SparseCore>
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
template <class X> constexpr bool writable = std::is_constructible_v<ct::matrix_view<double>, X>;

template <class X> constexpr bool refused = !readable<X&> && !writable<X&>;

/// The library finds the same entries as Eigen does.
template <class X> void check_entries(const X& x) {
  const auto found = ct::detail::access::raw(ct::matrix_view<const double>(x));
  MatrixXd read(found.rows(), found.cols());
  for (Eigen::Index j = 0; j < read.cols(); ++j) {
    for (Eigen::Index i = 0; i < read.rows(); ++i) {
      read(i, j) = found.column(static_cast<std::size_t>(j))[i * found.row_step()];
    }
  }
  CHECK(read == MatrixXd(x));
}

/// An indexed view with the members that Eigen 5 adds: `data`, and `coeffRef` for two indices only.
/// As there, the `data` that is not const does not compile for a view of a const vector.
template <class Indexed> struct with_addresses : Indexed {
  explicit with_addresses(const Indexed& indexed) : Indexed(indexed) {}

  [[nodiscard]] const double& coeffRef(Eigen::Index i, Eigen::Index j) const {
    return this->nestedExpression().coeffRef(this->rowIndices()[i], this->colIndices()[j]);
  }
  [[nodiscard]] const double* data() const { return &coeffRef(0, 0); }
  double* data() { return this->nestedExpression().data() + this->rowIndices()[0]; }
};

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
static_assert(!readable<Eigen::Matrix<double, 3, 1, Eigen::DontAlign>>);

TEST_CASE("views whose entries have no even spacing or no address are refused", "[adapters]") {
  VectorXd v;
  MatrixXd m;
  Eigen::VectorXcd z;
  Eigen::SparseMatrix<double> sparse;
#if !EIGEN_VERSION_AT_LEAST(3, 4, 90)
  const auto even = Eigen::seq(0, 10, 2);
  STATIC_REQUIRE(refused<decltype(v(even))>);
  STATIC_REQUIRE(refused<decltype(v(even).transpose())>);
  STATIC_REQUIRE(refused<decltype(m(Eigen::all, even))>);
  STATIC_REQUIRE(refused<decltype(m(even, even).diagonal())>);
#endif
  STATIC_REQUIRE(refused<decltype(v(std::vector{3, 1}))>);
  STATIC_REQUIRE(refused<decltype(m.block(1, 1, 2, 2).reshaped())>);
  STATIC_REQUIRE(refused<decltype(m.triangularView<Eigen::Upper>())>);
  STATIC_REQUIRE(refused<decltype(z.real())>);
  STATIC_REQUIRE(refused<decltype(z.imag().array())>);
  STATIC_REQUIRE(refused<decltype(sparse.diagonal())>);
  STATIC_REQUIRE(refused<Eigen::SparseVector<double>>);

  arma::mat a;
  arma::cube q;
  arma::sp_mat s;
  STATIC_REQUIRE(refused<decltype(a.elem(arma::uvec{}))>);
  STATIC_REQUIRE(refused<decltype(a.cols(arma::uvec{}))>);
  STATIC_REQUIRE(refused<decltype(a.t())>);
  STATIC_REQUIRE(refused<decltype(a.row(0).t())>);
  STATIC_REQUIRE(refused<decltype(a.each_col())>);
  STATIC_REQUIRE(refused<decltype(q.slices(arma::uvec{}))>);
  STATIC_REQUIRE(refused<decltype(s.col(0))>);
  STATIC_REQUIRE(refused<decltype(s.diag())>);
  STATIC_REQUIRE(refused<arma::field<double>>);
  STATIC_REQUIRE(!readable<decltype(q.tube(0, 0))>);
}

TEST_CASE("views of Eigen's views are found where Eigen finds them", "[adapters]") {
  VectorXd v = VectorXd::LinSpaced(36, 1, 36);
  MatrixXd m = v.reshaped(6, 6);
  const Eigen::Matrix<double, 6, 6, Eigen::RowMajor> by_rows = m;
  const Eigen::Map<MatrixXd, 0, Eigen::OuterStride<6>> padded(v.data(), 4, 4);
  Eigen::VectorXcd z = v * std::complex(1.0, 2.0);
  check_entries(v(Eigen::seq(2, 5)));
  check_entries(m(2, Eigen::seq(1, 3)));
  check_entries(m.middleCols(1, 2).reshaped(3, 4));
  check_entries(m.diagonal().reshaped());
  check_entries(by_rows.reshaped<Eigen::AutoOrder>(4, 9));
  check_entries(by_rows.col(2).array());
  check_entries(padded.transpose());
  check_entries(Eigen::Map<VectorXd, 0, Eigen::InnerStride<>>(&v[9], 4, Eigen::InnerStride<>(-2)));
  check_entries(Eigen::Ref<MatrixXd>(m.block(1, 2, 2, 3)));
  check_entries(z.imag().segment(1, 3));
}

TEST_CASE("an indexed view that gives addresses is used where it lies", "[adapters]") {
  VectorXd v{{9, 3, 12, 4, 7, 5}};
  with_addresses odd(std::as_const(v)(Eigen::seq(1, 5, 2)));
  with_addresses even(v(Eigen::seq(0, 5, 2)));
  STATIC_REQUIRE(!writable<decltype(odd)&>);
  const view a{sample.lower, odd, sample.upper};
  check_read(a);
  REQUIRE(ct::solve_into(a, even, even) == ct::status::ok);
  CHECK(v == VectorXd{{1, 3, 1, 4, 1, 5}});
}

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

TEST_CASE("one slice of an Armadillo cube is used where it lies", "[adapters]") {
  arma::cube q(3, 3, 4, arma::fill::zeros);
  REQUIRE(ct::inverse_into(sample.view(), q.slices(2, 2)) == ct::status::ok);
  check_inverse(q.slice(2));
  CHECK(q.slices(0, 1).is_zero());

  arma::cube large(5, 6, 3, arma::fill::zeros);
  q.slice(1).eye();
  REQUIRE(ct::solve_into(sample.view(), q.slices(1, 1), large.subcube(1, 2, 1, 3, 4, 1)) ==
          ct::status::ok);
  check_inverse(large.slice(1).submat(1, 2, 3, 4));

  arma::cube single(3, 3, 1);
  REQUIRE(ct::inverse_into(sample.view(), single) == ct::status::ok);
  check_inverse(single.slice(0));
}

TEST_CASE("a cube with more or fewer slices than one is not a matrix", "[adapters]") {
  arma::cube q(3, 3, 4, arma::fill::zeros);
  arma::cube none(3, 3, 0);
  arma::mat x(3, 3);
  CHECK(ct::inverse_into(sample.view(), q) == ct::status::size_mismatch);
  CHECK(ct::inverse_into(sample.view(), q.slices(1, 2)) == ct::status::size_mismatch);
  CHECK(ct::inverse_into(sample.view(), none) == ct::status::size_mismatch);
  CHECK(ct::solve_into(sample.view(), q, x) == ct::status::size_mismatch);
  CHECK(ct::compact_inverse(sample.view()).block_into(0, 0, q.tube(0, 0)) ==
        ct::status::size_mismatch);
  CHECK(q.is_zero());
}
