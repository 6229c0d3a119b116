! A normal, a uniform and an integer from the Fortran module: each in a loop of its own, and the three in turn.
program mixed
  use, intrinsic :: iso_fortran_env
  use luxrand
  implicit none
  integer, parameter :: length = 100000
  type(luxrand_engine) :: rng
  real(real64), volatile :: x
  integer, volatile :: k
  real(real64) :: apart, in_turn, start
  integer :: run, i

  call rng%init('ranluxpp', 1)
  apart = huge(apart)
  in_turn = huge(in_turn)
  do run = 1, 15
    start = nanoseconds()
    do i = 1, length
      x = rng%normal()
    end do
    do i = 1, length
      x = rng%f64()
    end do
    do i = 1, length
      k = rng%below(1000)
    end do
    apart = min(apart, (nanoseconds() - start)/length)

    start = nanoseconds()
    do i = 1, length
      x = rng%normal()
      x = rng%f64()
      k = rng%below(1000)
    end do
    in_turn = min(in_turn, (nanoseconds() - start)/length)
  end do
  print '(2(a, f0.1), a)', 'Fortran normal, uniform, below: ', apart, ' ns apart, ', in_turn, ' ns in turn'
  call rng%free()

contains

  real(real64) function nanoseconds()
    integer(int64) :: ticks, rate
    call system_clock(ticks, rate)
    nanoseconds = ticks*(1d9/rate)
  end function

end program
