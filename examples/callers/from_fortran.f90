! The wrapper from Fortran 2008. continuant_c.h describes the arguments and the codes.
module continuant
  use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t
  implicit none

  ! The outputs are inout, since a call that fails leaves them as they were.
  interface
    integer(c_int) function ct_dgtdet(n, dl, d, du, mantissa, power) bind(c)
      import
      integer(c_int), value :: n
      real(c_double), intent(in) :: dl(*), d(*), du(*)
      real(c_double), intent(inout) :: mantissa
      integer(c_int64_t), intent(inout) :: power
    end function

    integer(c_int) function ct_dgtinv(n, dl, d, du, x, ldx) bind(c)
      import
      integer(c_int), value :: n, ldx
      real(c_double), intent(in) :: dl(*), d(*), du(*)
      real(c_double), intent(inout) :: x(ldx, *)
    end function

    integer(c_int) function ct_dgtdiag(n, dl, d, du, x) bind(c)
      import
      integer(c_int), value :: n
      real(c_double), intent(in) :: dl(*), d(*), du(*)
      real(c_double), intent(inout) :: x(*)
    end function

    integer(c_int) function ct_dgtsv(n, nrhs, dl, d, du, b, ldb) bind(c)
      import
      integer(c_int), value :: n, nrhs, ldb
      real(c_double), intent(in) :: dl(*), d(*), du(*)
      real(c_double), intent(inout) :: b(ldb, *)
    end function
  end interface
end module

! The first pivot of the matrix is zero.
program from_fortran
  use continuant
  implicit none
  integer(c_int), parameter :: n = 4
  character(*), parameter :: row = '(a, *(1x, es24.16e3))'
  real(c_double) :: dl(n - 1) = [1, 2, 3], d(n) = [0, 4, 5, 6], du(n - 1) = [7, -1, 2]
  real(c_double) :: mantissa, inverse(n, n), diagonal(n), b(n) = [1, 2, 3, 4]
  integer(c_int64_t) :: power
  integer :: j

  if (ct_dgtdet(n, dl, d, du, mantissa, power) /= 0) error stop 'ct_dgtdet'
  if (ct_dgtinv(n, dl, d, du, inverse, n) /= 0) error stop 'ct_dgtinv'
  if (ct_dgtdiag(n, dl, d, du, diagonal) /= 0) error stop 'ct_dgtdiag'
  if (ct_dgtsv(n, 1, dl, d, du, b, n) /= 0) error stop 'ct_dgtsv'

  print row, 'determinant', scale(mantissa, int(power))
  do j = 1, n
    print row, 'column', inverse(:, j)
  end do
  print row, 'diagonal', diagonal
  print row, 'solution', b

  ! The leading 1 x 1 block is singular.
  print '(a, 1x, i0)', 'info', ct_dgtdiag(1, dl, d, du, diagonal)
end program
