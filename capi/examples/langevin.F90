! Brownian particles in a harmonic trap, by the overdamped Langevin equation.
!
!     gfortran -O2 $(pkg-config --variable=fortran_source luxrand) langevin.F90 $(pkg-config --libs luxrand)
!
! In the trap's own units, a step of length h takes each coordinate from x to (1 - h) x + sqrt(2 h) z, where z is a
! normal variate. After n steps from the centre, its variance is exactly (1 - (1 - h)**(2 n)) / (1 - h/2).
!
! With -DSTOCK the program uses random_number and the Box-Muller method instead.
program langevin
#ifndef STOCK
  use luxrand
#endif
  implicit none
  integer, parameter :: particles = 10000, steps = 1000
  double precision, parameter :: h = 0.002d0
  double precision, allocatable :: x(:, :), z(:, :)
  double precision :: variance, theory, error
  integer :: step

#ifndef STOCK
  type(luxrand_engine) :: rng
  call rng%init('ranluxpp', seed=7)
#endif

  allocate (x(3, particles), z(3, particles), source=0d0)
  do step = 1, steps
#ifdef STOCK
    call box_muller(z, size(z))
#else
    call rng%fill_normal(z)
#endif
    x = (1 - h)*x + sqrt(2*h)*z
  end do

  variance = sum(x**2)/size(x)
  theory = (1 - (1 - h)**(2*steps))/(1 - h/2)
  error = theory*sqrt(2d0/size(x))
  print '(3(a, f6.4))', 'variance ', variance, ' +- ', error, ', theory ', theory
  if (.not. abs(variance - theory) < 4*error) error stop 'the result disagrees with theory'
  deallocate (x, z)

#ifndef STOCK
  call rng%free()
#else
contains

  ! Makes two normal variates from each two uniform ones. n must be even.
  subroutine box_muller(values, n)
    integer, intent(in) :: n
    double precision, intent(out) :: values(n)
    double precision, parameter :: pi = acos(-1d0)
    double precision :: radius, angle
    integer :: i
    call random_number(values)
    do i = 1, n, 2
      radius = sqrt(-2*log(1 - values(i)))
      angle = 2*pi*values(i + 1)
      values(i) = radius*cos(angle)
      values(i + 1) = radius*sin(angle)
    end do
  end subroutine
#endif
end program
