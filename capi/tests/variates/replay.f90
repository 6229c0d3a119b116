! The variates of the known answers, through the Fortran module. replay.h describes the arguments.
subroutine replay(checkpoint, length, variate, n, mean, singles, count, out) bind(c)
  use, intrinsic :: iso_c_binding
  use luxrand
  implicit none
  integer(c_size_t), value :: length, singles, count
  character(kind=c_char), intent(in) :: checkpoint(length)
  integer(c_int), value :: variate
  integer(c_int64_t), value :: n
  real(c_double), value :: mean
  type(c_ptr), value :: out

  enum, bind(c)
    enumerator :: normal, normal_f32, exponential, exponential_f32, direction, below, poisson
  end enum
  type(luxrand_engine) :: rng
  real(c_double), pointer :: doubles(:), directions(:, :)
  real(c_float), pointer :: floats(:)
  integer(c_int64_t), pointer :: integers(:)
  integer(c_size_t) :: i

  call rng%restore(transfer(checkpoint, repeat(' ', length)))
  call c_f_pointer(out, doubles, [count])
  call c_f_pointer(out, floats, [count])
  call c_f_pointer(out, integers, [count])
  call c_f_pointer(out, directions, [3_c_size_t, count])

  do i = 1, singles
    select case (variate)
    case (normal); doubles(i) = rng%normal()
    case (normal_f32); floats(i) = real(rng%normal(), c_float)
    case (exponential); doubles(i) = rng%exponential()
    case (exponential_f32); floats(i) = real(rng%exponential(), c_float)
    case (direction); directions(:, i) = rng%direction()
    case (below); integers(i) = rng%below(n)
    case (poisson); integers(i) = rng%poisson(mean)
    end select
  end do

  select case (variate)
  case (normal); call rng%fill_normal(doubles(singles + 1:))
  case (normal_f32); call rng%fill_normal(floats(singles + 1:))
  case (exponential); call rng%fill_exponential(doubles(singles + 1:))
  case (exponential_f32); call rng%fill_exponential(floats(singles + 1:))
  case (direction); call rng%fill_direction(directions(:, singles + 1:))
  case (below); call rng%fill_below(integers(singles + 1:), n)
  case (poisson); call rng%fill_poisson(integers(singles + 1:), mean)
  end select
  call rng%free()
end subroutine
