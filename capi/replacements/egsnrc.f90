! The routines of libluxrand_egsnrc that print. Their output is that of EGSnrc's, so that logs can be compared.

subroutine init_ranlux(level, seed)
   use, intrinsic :: iso_c_binding, only: c_int
   implicit none
   integer(c_int), intent(inout) :: level
   integer(c_int), intent(in) :: seed
   integer(c_int), parameter :: default_seed = 314159265
   interface
      subroutine start(level, seed) bind(c, name='luxrand_egsnrc_seed')
         import :: c_int
         integer(c_int), value :: level, seed
      end subroutine
   end interface

   ! A valid level may be a constant, which must not be written to.
   if (level < 0 .or. level > 4) level = 1
   write (6, '(//a/a,i2/a,i12/a//)') ' '//repeat('*', 17)//' RANLUX initialization '//repeat('*', 18), &
      ' luxury level: ', level, ' initial seed: ', merge(seed, default_seed, seed > 0), repeat('*', 59)
   call start(level, seed)
end subroutine

subroutine show_ranlux_seeds(unit)
   use, intrinsic :: iso_c_binding, only: c_int
   implicit none
   integer(c_int), intent(in) :: unit
   external :: print_ranlux_seeds

   call print_ranlux_seeds(unit, '(" skip = ",i4," ix jx = ",2i3," carry = ",i2,$)')
end subroutine

! Writes the digits thrown away after each block, the two lags' places in the ring, and the carry.
subroutine print_ranlux_seeds(unit, format)
   use, intrinsic :: iso_c_binding, only: c_int
   implicit none
   integer(c_int), intent(in) :: unit
   character(len=*), intent(in) :: format
   integer(c_int) :: seeds(25), packed
   external :: get_ranlux_state

   call get_ranlux_state(seeds)
   packed = abs(seeds(25))
   write (unit, format) packed/10000, mod(packed, 100), mod(packed/100, 100), merge(1, 0, seeds(25) < 0)
end subroutine
