! Luxrand for Fortran 2018. Compile this file with your program, and link with libluxrand.
!
! A procedure that can fail takes the optional arguments stat and errmsg, as allocate does. Without stat, a
! failure stops the program with its message. Seeds, streams and counts are integers of 32 or 64 bits.
module luxrand
  use, intrinsic :: iso_c_binding
  implicit none
  private

  ! A handle: assignment gives a second name for one engine, clone gives a second engine, and free ends one.
  type, public :: luxrand_engine
    private
    type(c_ptr) :: rng = c_null_ptr
  contains
    generic :: init => init_one, init_list
    generic :: reseed => reseed_one, reseed_list
    generic :: fill => fill_f64, fill_f32, fill_int64, fill_int32
    procedure :: f64, f32, open, native, fill_open, fill_native
    procedure :: skip, clone, free, save, load, restore, spec
    procedure, private :: init_one, init_list, reseed_one, reseed_list, fill_f64, fill_f32, fill_int64, fill_int32
  end type

  character(*), parameter :: bad_stream = 'a stream number needs a seed, and neither may be negative'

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
  end interface

  procedure(c_fill), bind(c) :: luxrand_fill_f64, luxrand_fill_f32, luxrand_fill_open
  procedure(c_fill), bind(c) :: luxrand_fill_u64, luxrand_fill_u32, luxrand_fill_native
  procedure(c_draw), bind(c) :: luxrand_f64, luxrand_open

  interface
    real(c_float) function luxrand_f32(rng) bind(c)
      import
      type(c_ptr), value :: rng
    end function
    integer(c_int64_t) function luxrand_native(rng) bind(c)
      import
      type(c_ptr), value :: rng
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
  integer(c_int64_t) function wide(number)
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

end module
