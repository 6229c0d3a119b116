! Luxrand for Fortran 2018. Compile this file with your program, and link with libluxrand.
!
! A procedure that can fail takes the optional arguments stat and errmsg, as allocate does. Without stat, a
! failure stops the program with its message. Seeds, streams and counts are integers of 32 or 64 bits, and the
! parameters of a variate are reals of either precision, or integers.
module luxrand
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: luxrand_ranluxpp_f64_at, luxrand_ranluxpp_normal_at

  ! A handle: assignment gives a second name for one engine, clone gives a second engine, and free ends one.
  type, public :: luxrand_engine
    private
    type(c_ptr) :: rng = c_null_ptr
  contains
    generic :: init => init_one, init_list
    generic :: reseed => reseed_one, reseed_list
    generic :: fill => fill_f64, fill_f32, fill_int64, fill_int32
    procedure :: f64, f32, open, native, fill_open, fill_native
    generic :: normal => normal_standard, normal_scaled
    generic :: exponential => exponential_standard, exponential_scaled
    generic :: below => below_int64, below_int32
    generic :: fill_normal => fill_normal_f64, fill_normal_f32
    generic :: fill_exponential => fill_exponential_f64, fill_exponential_f32
    generic :: fill_below => fill_below_int64, fill_below_int32
    generic :: fill_poisson => fill_poisson_int64, fill_poisson_int32
    procedure :: direction, fill_direction, poisson
    procedure :: skip, clone, free, save, load, restore, spec
    procedure, private :: init_one, init_list, reseed_one, reseed_list, fill_f64, fill_f32, fill_int64, fill_int32
    procedure, private :: normal_standard, normal_scaled, fill_normal_f64, fill_normal_f32
    procedure, private :: exponential_standard, exponential_scaled, fill_exponential_f64, fill_exponential_f32
    procedure, private :: below_int64, below_int32, fill_below_int64, fill_below_int32
    procedure, private :: fill_poisson_int64, fill_poisson_int32
  end type

  character(*), parameter :: bad_stream = 'a stream number needs a seed, and neither may be negative'
  character(*), parameter :: bad_bound = 'n must be at least 1 for an integer from 0 to n - 1'

  abstract interface
    subroutine c_fill(rng, out, count) bind(c)
      import
      type(c_ptr), value :: rng, out
      integer(c_size_t), value :: count
    end subroutine
    real(c_double) function c_draw(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end function
    integer(c_int) function c_fill_with_mean(rng, out, count, mean) bind(c)
      import
      type(c_ptr), value :: rng, out
      integer(c_size_t), value :: count
      real(c_double), value :: mean
    end function
    integer(c_int) function c_fill_with_width(rng, out, count, mean, width) bind(c)
      import
      type(c_ptr), value :: rng, out
      integer(c_size_t), value :: count
      real(c_double), value :: mean, width
    end function
    pure subroutine c_fill_at(seed, stream, position, out, count) bind(c)
      import
      integer(c_int64_t), value :: seed, stream, position
      type(c_ptr), value :: out
      integer(c_size_t), value :: count
    end subroutine
  end interface

  ! Call each of these from one place only. At a second place, gfortran 12 forgets which arguments go by value.
  procedure(c_fill), bind(c) :: luxrand_fill_f64, luxrand_fill_f32, luxrand_fill_open
  procedure(c_fill), bind(c) :: luxrand_fill_u64, luxrand_fill_u32, luxrand_fill_native
  procedure(c_draw), bind(c) :: luxrand_f64, luxrand_open, luxrand_normal, luxrand_exponential
  procedure(c_fill), bind(c) :: luxrand_fill_normal, luxrand_fill_normal_f32, luxrand_fill_direction
  procedure(c_fill), bind(c) :: luxrand_fill_exponential, luxrand_fill_exponential_f32
  procedure(c_fill_with_width), bind(c) :: luxrand_fill_normal_scaled, luxrand_fill_normal_scaled_f32
  procedure(c_fill_with_mean), bind(c) :: luxrand_fill_exponential_scaled, luxrand_fill_exponential_scaled_f32
  procedure(c_fill_with_mean), bind(c) :: luxrand_fill_poisson
  procedure(c_fill_at), bind(c, name='luxrand_ranluxpp_f64_at') :: c_f64_at
  procedure(c_fill_at), bind(c, name='luxrand_ranluxpp_normal_at') :: c_normal_at

  interface
    real(c_float) function luxrand_f32(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end function
    integer(c_int64_t) function luxrand_native(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end function
    subroutine luxrand_direction(rng, out) bind(c)
      import
      type(c_ptr), value :: rng
      real(c_double), intent(out) :: out(3)
    end subroutine
    integer(c_int64_t) function luxrand_below(rng, n) bind(c)
      import
      type(c_ptr), value :: rng
      integer(c_int64_t), value :: n
    end function
    integer(c_int) function luxrand_fill_below(rng, out, count, n) bind(c)
      import
      type(c_ptr), value :: rng, out
      integer(c_size_t), value :: count
      integer(c_int64_t), value :: n
    end function
    type(c_ptr) function luxrand_new(spec, seed, stream) bind(c)
      import
      character(kind=c_char), intent(in) :: spec(*)
      integer(c_int64_t), value :: seed, stream
    end function
    type(c_ptr) function luxrand_new_list(spec, seeds, count) bind(c)
      import
      character(kind=c_char), intent(in) :: spec(*)
      integer(c_int64_t), intent(in) :: seeds(*)
      integer(c_size_t), value :: count
    end function
    type(c_ptr) function luxrand_clone(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end function
    subroutine luxrand_free(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end subroutine
    integer(c_int) function luxrand_reseed(rng, seed, stream) bind(c)
      import
      type(c_ptr), value :: rng
      integer(c_int64_t), value :: seed, stream
    end function
    integer(c_int) function luxrand_reseed_list(rng, seeds, count) bind(c)
      import
      type(c_ptr), value :: rng
      integer(c_int64_t), intent(in) :: seeds(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function luxrand_skip(rng, n) bind(c)
      import
      type(c_ptr), value :: rng
      integer(c_int64_t), value :: n
    end function
    integer(c_size_t) function luxrand_save(rng, format, buffer, capacity) bind(c)
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(in), optional :: format(*)
      character(kind=c_char), intent(out), optional :: buffer(*)
      integer(c_size_t), value :: capacity
    end function
    integer(c_int) function luxrand_load(rng, state, size) bind(c)
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(in) :: state(*)
      integer(c_size_t), value :: size
    end function
    type(c_ptr) function luxrand_restore(checkpoint, size) bind(c)
      import
      character(kind=c_char), intent(in) :: checkpoint(*)
      integer(c_size_t), value :: size
    end function
    integer(c_size_t) function luxrand_spec(rng, buffer, capacity) bind(c)
      import
      type(c_ptr), value :: rng
      character(kind=c_char), intent(out), optional :: buffer(*)
      integer(c_size_t), value :: capacity
    end function
    type(c_ptr) function luxrand_error() bind(c)
      import
    end function
    integer(c_size_t) function strlen(text) bind(c)
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  ! Reports the outcome of a call, with the library's message unless another is given.
  subroutine finish(succeeded, stat, errmsg, problem)
    logical, intent(in) :: succeeded
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(*), intent(in), optional :: problem
    character(kind=c_char), pointer :: letters(:)
    character(:), allocatable :: message

    if (present(stat)) stat = merge(0, 1, succeeded)
    if (succeeded) return
    if (present(problem)) then
      message = problem
    else
      call c_f_pointer(luxrand_error(), letters, [strlen(luxrand_error())])
      message = transfer(letters, repeat(' ', size(letters)))
    end if
    if (present(errmsg)) errmsg = message
    if (.not. present(stat)) error stop 'luxrand: '//message
  end subroutine

  type(c_ptr) function started(self)
    class(luxrand_engine), intent(in) :: self
    started = self%rng
    if (.not. c_associated(started)) error stop 'luxrand: the engine is used before init or after free'
  end function

  ! Takes a new engine in place of the old one, unless making it failed.
  subroutine adopt(self, rng, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    type(c_ptr), value :: rng
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(c_associated(rng), stat, errmsg)
    if (.not. c_associated(rng)) return
    call self%free()
    self%rng = rng
  end subroutine

  ! An integer of either kind, or 0 if it is absent.
  pure integer(c_int64_t) function wide(number)
    class(*), intent(in), optional :: number
    wide = 0
    if (.not. present(number)) return
    select type (number)
    type is (integer(c_int32_t))
      wide = number
    type is (integer(c_int64_t))
      wide = number
    class default
      error stop 'luxrand: a seed, stream or count must be an integer of 32 or 64 bits'
    end select
  end function

  ! A variate's parameter as a double, or the default if it is absent.
  real(c_double) function as_double(number, default)
    class(*), intent(in), optional :: number
    real(c_double), intent(in) :: default
    as_double = default
    if (.not. present(number)) return
    select type (number)
    type is (real(c_double))
      as_double = number
    type is (real(c_float))
      as_double = real(number, c_double)
    type is (integer(c_int32_t))
      as_double = real(number, c_double)
    type is (integer(c_int64_t))
      as_double = real(number, c_double)
    class default
      error stop 'luxrand: a mean or a width must be a real or an integer of 32 or 64 bits'
    end select
  end function

  ! c_loc, which the standard does not allow on an empty array.
  pure type(c_ptr) function address(array)
    type(*), intent(in), target :: array(..)
    address = c_null_ptr
    if (size(array, kind=c_size_t) > 0) address = c_loc(array)
  end function

  function widened(numbers)
    class(*), intent(in) :: numbers(:)
    integer(c_int64_t) :: widened(size(numbers))
    integer :: i
    do i = 1, size(numbers)
      widened(i) = wide(numbers(i))
    end do
  end function

  ! Without a seed, the engine's default.
  subroutine init_one(self, spec, seed, stream, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    character(*), intent(in) :: spec
    class(*), intent(in), optional :: seed, stream
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wide(stream) == 0 .and. present(seed)) then
      call init_list(self, spec, [wide(seed)], stat, errmsg)
    else if (wide(stream) == 0) then
      call init_list(self, spec, [integer(c_int64_t) ::], stat, errmsg)
    else if (present(seed) .and. min(wide(seed), wide(stream)) >= 0) then
      call adopt(self, luxrand_new(trim(spec)//c_null_char, wide(seed), wide(stream)), stat, errmsg)
    else
      call finish(.false., stat, errmsg, bad_stream)
    end if
  end subroutine

  subroutine init_list(self, spec, seeds, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    character(*), intent(in) :: spec
    class(*), intent(in) :: seeds(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: rng
    rng = luxrand_new_list(trim(spec)//c_null_char, widened(seeds), size(seeds, kind=c_size_t))
    call adopt(self, rng, stat, errmsg)
  end subroutine

  subroutine reseed_one(self, seed, stream, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: seed
    class(*), intent(in), optional :: stream
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wide(stream) == 0) then
      call reseed_list(self, [wide(seed)], stat, errmsg)
    else if (min(wide(seed), wide(stream)) >= 0) then
      call finish(luxrand_reseed(started(self), wide(seed), wide(stream)) == 0, stat, errmsg)
    else
      call finish(.false., stat, errmsg, bad_stream)
    end if
  end subroutine

  subroutine reseed_list(self, seeds, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: seeds(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(luxrand_reseed_list(started(self), widened(seeds), size(seeds, kind=c_size_t)) == 0, stat, errmsg)
  end subroutine

  ! Goes where n native draws would lead.
  subroutine skip(self, n, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wide(n) < 0) then
      call finish(.false., stat, errmsg, 'the count to skip is negative')
    else
      call finish(luxrand_skip(started(self), wide(n)) == 0, stat, errmsg)
    end if
  end subroutine

  type(luxrand_engine) function clone(self)
    class(luxrand_engine), intent(in) :: self
    clone%rng = luxrand_clone(started(self))
  end function

  impure elemental subroutine free(self)
    class(luxrand_engine), intent(inout) :: self
    call luxrand_free(self%rng)
    self%rng = c_null_ptr
  end subroutine

  ! Luxrand's checkpoint, or the state in a format of the engine's upstream.
  subroutine save(self, state, format, stat, errmsg)
    class(luxrand_engine), intent(in) :: self
    character(:), allocatable, intent(out) :: state
    character(*), intent(in), optional :: format
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:), allocatable :: name ! absent as an argument until it is allocated
    integer(c_size_t) :: length
    if (present(format)) name = trim(format)//c_null_char
    length = luxrand_save(started(self), name, capacity=0_c_size_t)
    allocate (character(length) :: state)
    call finish(luxrand_save(self%rng, name, state, length) > 0, stat, errmsg)
  end subroutine

  ! Continues from a checkpoint of this engine, or from a state in any format of its upstream.
  subroutine load(self, state, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    character(*), intent(in) :: state
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call finish(luxrand_load(started(self), state, len(state, c_size_t)) == 0, stat, errmsg)
  end subroutine

  ! Takes the place of init, for a checkpoint of any engine.
  subroutine restore(self, checkpoint, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    character(*), intent(in) :: checkpoint
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call adopt(self, luxrand_restore(checkpoint, len(checkpoint, c_size_t)), stat, errmsg)
  end subroutine

  function spec(self)
    class(luxrand_engine), intent(in) :: self
    character(:), allocatable :: spec
    integer(c_size_t) :: length
    length = luxrand_spec(started(self), capacity=0_c_size_t)
    allocate (character(length) :: spec)
    length = luxrand_spec(self%rng, spec, length)
  end function

  ! Single draws. A compiler may merge or drop two calls in one statement, so make one a statement.
  real(c_double) function f64(self)
    class(luxrand_engine), intent(inout) :: self
    f64 = luxrand_f64(started(self))
  end function

  real(c_float) function f32(self)
    class(luxrand_engine), intent(inout) :: self
    f32 = luxrand_f32(started(self))
  end function

  real(c_double) function open(self)
    class(luxrand_engine), intent(inout) :: self
    open = luxrand_open(started(self))
  end function

  integer(c_int64_t) function native(self)
    class(luxrand_engine), intent(inout) :: self
    native = luxrand_native(started(self))
  end function

  ! Fills take a scalar or an array of any rank, in array element order. Integers get 64 or 32 random bits.
  subroutine fill_f64(self, out)
    class(luxrand_engine), intent(inout) :: self
    real(c_double), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_f64(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  subroutine fill_f32(self, out)
    class(luxrand_engine), intent(inout) :: self
    real(c_float), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_f32(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  subroutine fill_int64(self, out)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int64_t), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_u64(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  subroutine fill_int32(self, out)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int32_t), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_u32(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  subroutine fill_open(self, out)
    class(luxrand_engine), intent(inout) :: self
    real(c_double), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_open(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  subroutine fill_native(self, out)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int64_t), intent(out), contiguous, target :: out(..)
    if (size(out, kind=c_size_t) > 0) call luxrand_fill_native(started(self), c_loc(out), size(out, kind=c_size_t))
  end subroutine

  ! The variates. A bad parameter draws nothing. It leaves an array as it was, and a function returns 0.

  real(c_double) function normal_standard(self)
    class(luxrand_engine), intent(inout) :: self
    normal_standard = luxrand_normal(started(self))
  end function

  real(c_double) function normal_scaled(self, mean, width, stat, errmsg) result(value)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: mean, width
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    value = 0
    call fill_normal_f64(self, value, mean, width, stat, errmsg)
  end function

  subroutine fill_normal_f64(self, out, mean, width, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    real(c_double), intent(inout), contiguous, target :: out(..)
    class(*), intent(in), optional :: mean, width
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    status = 0
    if (present(mean) .or. present(width)) then
      status = luxrand_fill_normal_scaled(started(self), address(out), size(out, kind=c_size_t), &
                                          as_double(mean, 0d0), as_double(width, 1d0))
    else
      call luxrand_fill_normal(started(self), address(out), size(out, kind=c_size_t))
    end if
    call finish(status == 0, stat, errmsg)
  end subroutine

  subroutine fill_normal_f32(self, out, mean, width, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    real(c_float), intent(inout), contiguous, target :: out(..)
    class(*), intent(in), optional :: mean, width
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    status = 0
    if (present(mean) .or. present(width)) then
      status = luxrand_fill_normal_scaled_f32(started(self), address(out), size(out, kind=c_size_t), &
                                              as_double(mean, 0d0), as_double(width, 1d0))
    else
      call luxrand_fill_normal_f32(started(self), address(out), size(out, kind=c_size_t))
    end if
    call finish(status == 0, stat, errmsg)
  end subroutine

  real(c_double) function exponential_standard(self)
    class(luxrand_engine), intent(inout) :: self
    exponential_standard = luxrand_exponential(started(self))
  end function

  real(c_double) function exponential_scaled(self, mean, stat, errmsg) result(value)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    value = 0
    call fill_exponential_f64(self, value, mean, stat, errmsg)
  end function

  subroutine fill_exponential_f64(self, out, mean, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    real(c_double), intent(inout), contiguous, target :: out(..)
    class(*), intent(in), optional :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    status = 0
    if (present(mean)) then
      status = luxrand_fill_exponential_scaled(started(self), address(out), size(out, kind=c_size_t), &
                                               as_double(mean, 1d0))
    else
      call luxrand_fill_exponential(started(self), address(out), size(out, kind=c_size_t))
    end if
    call finish(status == 0, stat, errmsg)
  end subroutine

  subroutine fill_exponential_f32(self, out, mean, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    real(c_float), intent(inout), contiguous, target :: out(..)
    class(*), intent(in), optional :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    status = 0
    if (present(mean)) then
      status = luxrand_fill_exponential_scaled_f32(started(self), address(out), size(out, kind=c_size_t), &
                                                   as_double(mean, 1d0))
    else
      call luxrand_fill_exponential_f32(started(self), address(out), size(out, kind=c_size_t))
    end if
    call finish(status == 0, stat, errmsg)
  end subroutine

  ! x, y and z of a point on the unit sphere.
  function direction(self)
    class(luxrand_engine), intent(inout) :: self
    real(c_double) :: direction(3)
    call luxrand_direction(started(self), direction)
  end function

  ! The first index of the array runs over x, y and z.
  subroutine fill_direction(self, out, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    real(c_double), intent(inout), contiguous, target :: out(..)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    logical :: fits
    fits = .false.
    if (rank(out) > 0) fits = size(out, 1) == 3
    if (fits) call luxrand_fill_direction(started(self), address(out), size(out, kind=c_size_t)/3)
    call finish(fits, stat, errmsg, 'the first dimension of an array of directions must be 3')
  end subroutine

  ! An integer from 0 to n - 1, of the kind of n.
  integer(c_int64_t) function below_int64(self, n, stat, errmsg) result(value)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int64_t), intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    value = 0
    if (n >= 1) value = luxrand_below(started(self), n)
    if (n < 1 .or. present(stat)) call finish(n >= 1, stat, errmsg, bad_bound)
  end function

  integer(c_int32_t) function below_int32(self, n, stat, errmsg) result(value)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int32_t), intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    value = int(below_int64(self, int(n, c_int64_t), stat, errmsg), c_int32_t)
  end function

  subroutine fill_below_int64(self, out, n, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int64_t), intent(inout), contiguous, target :: out(..)
    class(*), intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    if (wide(n) < 1) then
      call finish(.false., stat, errmsg, bad_bound)
    else
      call finish(luxrand_fill_below(started(self), address(out), size(out, kind=c_size_t), wide(n)) == 0, stat, errmsg)
    end if
  end subroutine

  subroutine fill_below_int32(self, out, n, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int32_t), intent(inout), contiguous, target :: out(..)
    class(*), intent(in) :: n
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: values(:)
    if (wide(n) > 2_c_int64_t**31) then
      call finish(.false., stat, errmsg, 'n is above 2**31, which needs an array of 64-bit integers')
      return
    end if
    allocate (values(size(out, kind=c_size_t)))
    call fill_below_int64(self, values, n, stat, errmsg)
    call narrow_unless_failed(values, out, stat)
  end subroutine

  ! A count, for a mean from 0 to 10**9. It therefore fits an integer of 32 bits too.
  integer(c_int64_t) function poisson(self, mean, stat, errmsg) result(value)
    class(luxrand_engine), intent(inout) :: self
    class(*), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    value = 0
    call fill_poisson_int64(self, value, mean, stat, errmsg)
  end function

  subroutine fill_poisson_int64(self, out, mean, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int64_t), intent(inout), contiguous, target :: out(..)
    class(*), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int) :: status
    status = luxrand_fill_poisson(started(self), address(out), size(out, kind=c_size_t), as_double(mean, 0d0))
    call finish(status == 0, stat, errmsg)
  end subroutine

  subroutine fill_poisson_int32(self, out, mean, stat, errmsg)
    class(luxrand_engine), intent(inout) :: self
    integer(c_int32_t), intent(inout), contiguous, target :: out(..)
    class(*), intent(in) :: mean
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    integer(c_int64_t), allocatable :: values(:)
    allocate (values(size(out, kind=c_size_t)))
    call fill_poisson_int64(self, values, mean, stat, errmsg)
    call narrow_unless_failed(values, out, stat)
  end subroutine

  ! The library makes integers of 64 bits. This copies them to an array of 32-bit ones, of any rank.
  subroutine narrow_unless_failed(values, out, stat)
    integer(c_int64_t), intent(in) :: values(:)
    integer(c_int32_t), intent(inout), contiguous, target :: out(..)
    integer, intent(in), optional :: stat
    integer(c_int32_t), pointer, contiguous :: elements(:)
    if (present(stat)) then
      if (stat /= 0) return
    end if
    if (size(values, kind=c_size_t) == 0) return
    call c_f_pointer(c_loc(out), elements, shape(values, c_size_t))
    elements = int(values, c_int32_t)
  end subroutine

  ! What an engine `ranluxpp` of this seed and stream would give after `position` draws. These need no engine and
  ! are pure, so `do concurrent` may call them. They cannot fail: a negative integer stands for itself plus 2**64.
  pure subroutine luxrand_ranluxpp_f64_at(seed, stream, position, out)
    class(*), intent(in) :: seed, stream, position
    real(c_double), intent(out), contiguous, target :: out(..)
    call c_f64_at(wide(seed), wide(stream), wide(position), address(out), size(out, kind=c_size_t))
  end subroutine

  pure subroutine luxrand_ranluxpp_normal_at(seed, stream, position, out)
    class(*), intent(in) :: seed, stream, position
    real(c_double), intent(out), contiguous, target :: out(..)
    call c_normal_at(wide(seed), wide(stream), wide(position), address(out), size(out, kind=c_size_t))
  end subroutine

end module
