! The Fortran module.
program fortran_api
  use, intrinsic :: iso_fortran_env
  use luxrand
  implicit none
  call test_known_answers
  call test_fills
  call test_variates
  call test_bad_parameters
  call test_stateless
  call test_states
  call test_refusals

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (.not. condition) error stop 'failed: '//what
  end subroutine

  subroutine check_together(a, b, what)
    type(luxrand_engine), intent(inout) :: a, b
    character(*), intent(in) :: what
    integer(int64) :: first(50), second(50)
    call a%fill_native(first)
    call b%fill_native(second)
    call check(all(first == second), what)
  end subroutine

  subroutine test_known_answers
    type(luxrand_engine) :: rng, other
    call rng%init('std-ranlux48   ')
    call rng%skip(9999)
    call check(rng%native() == 249142670248501_int64, 'the value that the C++ standard requires')
    call rng%init('std-ranlux24:seeding=seed-seq', [1, 2, 3])
    call check(rng%native() == 8501084, 'a list of seeds')
    call rng%init('clhep-ranlux:seeding=set-seed,luxury=4', -1)
    call check(transfer(rng%f64(), 0_int64) == int(z'3fabb3aa00000000', int64), 'a negative seed')

    call rng%init('ranluxpp', 5_int64, stream=7)
    call other%init('ranluxpp', 5)
    call check(rng%native() /= other%native(), 'streams differ')
    call other%reseed(5, 7_int64)
    call other%skip(1_int64)
    call check_together(rng, other, 'reseed')
    call check(rng%spec() == 'ranluxpp:luxury=2048', 'spec')
    call rng%free()
    call other%free()
  end subroutine

  subroutine test_fills
    type(luxrand_engine) :: rng, twin
    real(real64) :: cube(3, 4, 50), row(9), scalar, none(0)
    real(real32) :: floats(2)
    integer(int64) :: long, natives(2)
    integer(int32) :: short
    integer :: i
    call rng%init('cascade', 3)
    twin = rng%clone()

    call rng%fill(cube)
    call check(all(pack(cube, .true.) == [(twin%f64(), i=1, size(cube))]), 'any rank')
    row = -1
    call rng%fill(row(1::2))
    call check(all(row(1::2) == [(twin%f64(), i=1, 5)]) .and. all(row(2::2) == -1), 'a strided section')
    call rng%fill(none)
    call rng%fill_open(scalar)
    call check(scalar == twin%open(), 'a scalar')
    call rng%fill(floats)
    call check(all(floats == [(twin%f32(), i=1, 2)]), 'floats')
    call rng%fill(long)
    call rng%fill(short)
    call twin%fill_native(natives)
    call check(long == natives(1) .and. short == shifta(natives(2), 32), 'integers')
    call rng%free()
    call twin%free()
  end subroutine

  ! The known answers cover the variates without a mean or a width, in contiguous arrays.
  subroutine test_variates
    type :: particle
      real(real64) :: energy
      integer :: cell
    end type
    type(luxrand_engine) :: rng, twin
    type(particle) :: particles(9)
    real(real64) :: cube(4, 5, 6), directions(4, 2, 3), none(0), x
    real(real32) :: floats(2, 3)
    integer(int32) :: shorts(3, 8)
    integer(int64) :: longs(9)
    integer :: i
    call rng%init('ranluxpp', 3)
    twin = rng%clone()

    x = rng%normal(1, 0.5)
    call check(x == 1 + 0.5d0*twin%normal(), 'a normal with a mean and a width')
    x = rng%exponential(4_int64)
    call check(x == 4*twin%exponential(), 'an exponential with a mean')
    cube = -9
    call rng%fill_normal(cube(1::2, 5:1:-1, 2:), width=0.3d0)
    call check(all([cube(1::2, 5:1:-1, 2:)] == [(twin%normal(0, 0.3d0), i=1, 50)]), 'a section of normals')
    call check(count(cube == -9) == size(cube) - 50, 'the elements outside a section')
    call rng%fill_normal(floats, mean=2)
    call check(all([floats] == [(real(twin%normal(2, 1), real32), i=1, 6)]), 'normal floats')
    call rng%fill_exponential(floats(2, :), 0.3d0)
    call check(all(floats(2, :) == [(real(twin%exponential(0.3d0), real32), i=1, 3)]), 'exponential floats')
    particles = particle(-9, -9)
    call rng%fill_exponential(particles%energy)
    call check(all(particles%energy == [(twin%exponential(), i=1, 9)]), 'a component of an array')
    call check(all(particles%cell == -9), 'the other components')
    call rng%fill_normal(none, 0, 1)

    call rng%fill_direction(directions(2:, :, :))
    call check(all([directions(2:, :, :)] == [(twin%direction(), i=1, 6)]), 'a section of directions')
    call rng%fill_below(shorts(2:, ::2), 1000)
    call check(all([shorts(2:, ::2)] == [(twin%below(1000), i=1, 8)]), 'short integers below n')
    call rng%fill_below(longs(::2), huge(longs))
    call check(all(longs(::2) == [(twin%below(huge(longs)), i=1, 5)]), 'long integers below n')
    call rng%fill_poisson(shorts(1, :), 1d9)
    call check(all(shorts(1, :) == [(twin%poisson(1d9), i=1, 8)]), 'short counts')
    call check_together(rng, twin, 'variates')
    call rng%free()
    call twin%free()
  end subroutine

  subroutine test_bad_parameters
    type(luxrand_engine) :: rng, twin
    character(200) :: message
    real(real64) :: reals(4, 3), x
    integer :: shorts(5), stat, k
    call rng%init('ranluxpp', 1)
    twin = rng%clone()
    reals = 7
    shorts = 7
    call rng%fill_normal(reals(::2, :), 0, -1, stat, message)
    call check(stat /= 0 .and. index(message, 'width') > 0, 'a negative width')
    x = rng%exponential(-1, stat, message)
    call check(stat /= 0 .and. index(message, 'mean') > 0 .and. x == 0, 'a negative mean')
    call rng%fill_direction(reals, stat, message)
    call check(stat /= 0 .and. index(message, 'must be 3') > 0, 'directions along the wrong dimension')
    k = rng%below(-6, stat, message)
    call check(stat /= 0 .and. index(message, 'at least 1') > 0 .and. k == 0, 'a negative n')
    call rng%fill_below(shorts, 0, stat)
    call check(stat /= 0, 'an n of 0')
    call rng%fill_below(shorts, 2_int64**31 + 1, stat, message)
    call check(stat /= 0 .and. index(message, '64-bit') > 0, 'an n that is too large for the array')
    call rng%fill_poisson(shorts, 2d9, stat, message)
    call check(stat /= 0 .and. index(message, '1e9') > 0, 'a mean that is too large')
    call check(all(reals == 7) .and. all(shorts == 7), 'refusals write nothing')
    call check_together(rng, twin, 'refusals draw nothing')
    k = rng%below(1, stat)
    call check(stat == 0 .and. k == 0, 'a good n')
    call rng%free()
    call twin%free()
  end subroutine

  subroutine test_stateless
    type(luxrand_engine) :: rng
    real(real64) :: uniforms(30, 8), normals(8, 30), expected(30)
    integer :: event
    do concurrent(event=1:8)
      call luxrand_ranluxpp_f64_at(2024, event, 5, uniforms(:, event))
      call luxrand_ranluxpp_normal_at(2024_int64, event, 35, normals(event, :))
    end do
    do event = 1, 8
      call rng%init('ranluxpp', 2024, event)
      call rng%skip(5)
      call rng%fill(expected)
      call check(all(uniforms(:, event) == expected), 'stateless doubles')
      call rng%fill_normal(expected)
      call check(all(normals(event, :) == expected), 'stateless normals')
    end do
    call rng%free()
  end subroutine

  subroutine test_states
    type(luxrand_engine) :: rngs(2)
    character(:), allocatable :: state
    call rngs(1)%init('james-ranlux:luxury=4', 77)
    call rngs(1)%skip(1234)
    call rngs(1)%save(state)
    call rngs(2)%restore(state)
    call check_together(rngs(1), rngs(2), 'a checkpoint')
    call rngs(1)%save(state, 'rluxut')
    call rngs(2)%init('james-ranlux')
    call rngs(2)%load(state//'    ')
    call check_together(rngs(1), rngs(2), 'an upstream state')
    call rngs%free()
  end subroutine

  subroutine test_refusals
    type(luxrand_engine) :: rng, twin
    character(:), allocatable :: state
    character(200) :: message
    integer :: stat
    call rng%init('ranluxpp', 1, stat=stat)
    call check(stat == 0, 'success')
    twin = rng%clone()
    call rng%init('no-such', 1, stat=stat, errmsg=message)
    call check(stat /= 0 .and. index(message, 'no-such') > 0, 'a bad spec')
    call rng%reseed(1, -1, stat, message)
    call check(stat /= 0 .and. index(message, 'negative') > 0, 'a negative stream')
    call rng%skip(-1, stat)
    call check(stat /= 0, 'a negative skip')
    call rng%load('junk', stat, message)
    call check(stat /= 0 .and. index(message, 'bad state') > 0, 'a bad state')
    call rng%save(state, 'gsl', stat)
    call check(stat /= 0 .and. len(state) == 0, 'a bad format')
    call check_together(rng, twin, 'refusals change nothing')
    call rng%free()
    call twin%free()
  end subroutine

end program
