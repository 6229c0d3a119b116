! The Fortran module.
program fortran_api
  use, intrinsic :: iso_fortran_env
  use luxrand
  implicit none
  call test_known_answers
  call test_fills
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
