! Enter a solver written in Fortran into optbench. This is a Fortran 2018 interface to ../c/optbench_client.c,
! which must be linked in, and whose header describes each call.
module optbench_client
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: optbench_problem, optbench_start, optbench_offers, optbench_setting, optbench_done
  public :: optbench_f, optbench_residuals, optbench_constraints, optbench_gradient
  public :: optbench_jacobian, optbench_hessian, optbench_hessian_product, optbench_f_batch
  public :: optbench_jacobian_pattern, optbench_hessian_pattern, optbench_sparse_jacobian, optbench_sparse_hessian
  public :: optbench_report, optbench_set_multipliers, optbench_set_count

  type :: optbench_problem
    integer :: n, m, residual_count
    integer(c_long_long) :: budget, seed
    real(c_double), allocatable, dimension(:) :: x0, lower, upper, constraint_lower, constraint_upper
  end type

  type, bind(c) :: c_problem
    integer(c_int) :: n, m, residual_count
    integer(c_long_long) :: budget, seed
    type(c_ptr) :: x0, lower, upper, constraint_lower, constraint_upper
  end type

  type, bind(c) :: c_pattern
    integer(c_int) :: size
    type(c_ptr) :: rows, columns
  end type

  abstract interface
    subroutine notice(values) bind(c)
      import
      real(c_double), intent(in) :: values(*)
    end subroutine

    subroutine second_derivatives(x, objective_weight, multipliers, values) bind(c)
      import
      real(c_double), intent(in) :: x(*), multipliers(*)
      real(c_double), value :: objective_weight
      real(c_double), intent(out) :: values(*)
    end subroutine

    subroutine evaluation(x, values) bind(c)
      import
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(out) :: values(*)
    end subroutine
  end interface

  procedure(evaluation), bind(c, name="optbench_residuals") :: optbench_residuals
  procedure(evaluation), bind(c, name="optbench_constraints") :: optbench_constraints
  procedure(evaluation), bind(c, name="optbench_gradient") :: optbench_gradient
  procedure(evaluation), bind(c, name="optbench_jacobian") :: c_jacobian
  procedure(evaluation), bind(c, name="optbench_sparse_jacobian") :: optbench_sparse_jacobian
  procedure(second_derivatives), bind(c, name="optbench_sparse_hessian") :: optbench_sparse_hessian
  procedure(notice), bind(c, name="optbench_report") :: optbench_report
  procedure(notice), bind(c, name="optbench_set_multipliers") :: optbench_set_multipliers

  interface
    real(c_double) function optbench_f(x) bind(c)
      import
      real(c_double), intent(in) :: x(*)
    end function

    ! values(n, n)
    subroutine optbench_hessian(x, objective_weight, multipliers, values) bind(c)
      import
      real(c_double), intent(in) :: x(*), multipliers(*)
      real(c_double), value :: objective_weight
      real(c_double), intent(out) :: values(*)
    end subroutine

    subroutine optbench_hessian_product(x, objective_weight, multipliers, v, product) bind(c)
      import
      real(c_double), intent(in) :: x(*), multipliers(*), v(*)
      real(c_double), value :: objective_weight
      real(c_double), intent(out) :: product(*)
    end subroutine

    ! points(n, count)
    subroutine optbench_f_batch(count, points, values) bind(c)
      import
      integer(c_int), value :: count
      real(c_double), intent(in) :: points(*)
      real(c_double), intent(out) :: values(*)
    end subroutine

    type(c_ptr) function c_jacobian_pattern() bind(c, name="optbench_jacobian_pattern")
      import
    end function

    type(c_ptr) function c_hessian_pattern() bind(c, name="optbench_hessian_pattern")
      import
    end function

    subroutine c_set_count(name, count) bind(c, name="optbench_set_count")
      import
      character(kind=c_char), intent(in) :: name(*)
      integer(c_long_long), value :: count
    end subroutine

    type(c_ptr) function c_start() bind(c, name="optbench_start")
      import
    end function

    integer(c_int) function c_offers(quantity) bind(c, name="optbench_offers")
      import
      character(kind=c_char), intent(in) :: quantity(*)
    end function

    real(c_double) function c_setting(key, fallback) bind(c, name="optbench_setting")
      import
      character(kind=c_char), intent(in) :: key(*)
      real(c_double), value :: fallback
    end function

    subroutine c_done(status, x, iterations, message) bind(c, name="optbench_done")
      import
      character(kind=c_char), intent(in) :: status(*), message(*)
      real(c_double), intent(in), optional :: x(*)
      integer(c_long_long), value :: iterations
    end subroutine
  end interface

contains

  function optbench_start() result(p)
    type(optbench_problem) :: p
    type(c_problem), pointer :: c
    call c_f_pointer(c_start(), c)
    p = optbench_problem(c%n, c%m, c%residual_count, c%budget, c%seed, copy(c%x0, c%n), copy(c%lower, c%n), &
                         copy(c%upper, c%n), copy(c%constraint_lower, c%m), copy(c%constraint_upper, c%m))
  end function

  function copy(address, count)
    type(c_ptr), intent(in) :: address
    integer, intent(in) :: count
    real(c_double) :: copy(count)
    real(c_double), pointer :: values(:)
    call c_f_pointer(address, values, [count])
    copy = values
  end function

  logical function optbench_offers(quantity)
    character(*), intent(in) :: quantity
    optbench_offers = c_offers(trim(quantity)//c_null_char) /= 0
  end function

  real(c_double) function optbench_setting(key, fallback)
    character(*), intent(in) :: key
    real(c_double), intent(in) :: fallback
    optbench_setting = c_setting(trim(key)//c_null_char, fallback)
  end function

  ! values(m, n)
  subroutine optbench_jacobian(x, values)
    real(c_double), intent(in) :: x(:)
    real(c_double), intent(out) :: values(:, :)
    real(c_double), allocatable :: by_rows(:, :)
    allocate (by_rows(size(values, 2), size(values, 1)))
    call c_jacobian(x, by_rows)
    values = transpose(by_rows)
  end subroutine

  ! Rows and columns count from 1 here.
  subroutine optbench_jacobian_pattern(rows, columns)
    integer, allocatable, intent(out) :: rows(:), columns(:)
    call copy_pattern(c_jacobian_pattern(), rows, columns)
  end subroutine

  subroutine optbench_hessian_pattern(rows, columns)
    integer, allocatable, intent(out) :: rows(:), columns(:)
    call copy_pattern(c_hessian_pattern(), rows, columns)
  end subroutine

  subroutine copy_pattern(address, rows, columns)
    type(c_ptr), intent(in) :: address
    integer, allocatable, intent(out) :: rows(:), columns(:)
    type(c_pattern), pointer :: pattern
    integer(c_int), pointer :: places(:)
    call c_f_pointer(address, pattern)
    call c_f_pointer(pattern%rows, places, [pattern%size])
    rows = places + 1
    call c_f_pointer(pattern%columns, places, [pattern%size])
    columns = places + 1
  end subroutine

  subroutine optbench_set_count(name, count)
    character(*), intent(in) :: name
    integer, intent(in) :: count
    call c_set_count(trim(name)//c_null_char, int(count, c_long_long))
  end subroutine

  subroutine optbench_done(status, x, iterations, message)
    character(*), intent(in) :: status
    real(c_double), intent(in), optional :: x(*)
    integer, intent(in), optional :: iterations
    character(*), intent(in), optional :: message
    integer(c_long_long) :: count
    character(:), allocatable :: text
    count = -1
    if (present(iterations)) count = iterations
    text = ""
    if (present(message)) text = trim(message)
    call c_done(trim(status)//c_null_char, x, count, text//c_null_char)
  end subroutine

end module
