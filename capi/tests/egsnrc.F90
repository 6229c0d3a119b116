! Calls every routine of EGSnrc's ranlux.mortran. expected/egsnrc.txt is what this prints on EGSnrc's own code, and
! it is the same for both sizes of REAL.
program egsnrc
   implicit none
   real(REAL_BYTES) :: block(24)
   integer :: seeds(25), level, i
   external :: ranlux, init_ranlux, get_ranlux_state, set_ranlux_state, show_ranlux_seeds, print_ranlux_seeds

   call report('unseeded', 3)
   call init_ranlux(1, 90210)
   call report('level 1', 42)
   call init_ranlux(4, 1357911)
   call report('level 4', 42)
   do i = -1, 5, 2
      level = i
      call init_ranlux(level, -i)
      call show_ranlux_seeds(6)
      write (6, '(a,i2)') ' level', level
      call report('long run', 2000)
   end do

   call get_ranlux_state(seeds)
   call report('before a restart', 5)
   call set_ranlux_state(seeds)
   call report('after it', 5)

   seeds(25) = sign(mod(abs(seeds(25)), 10000) + 10000*5, seeds(25))
   call set_ranlux_state(seeds)
   call report('5 digits thrown away', 100)

   ! Nearly all the first digits are zeros, which are padded with zeros.
   seeds = 0
   seeds(1) = 77
   seeds(25) = 24 + 100*10
   call set_ranlux_state(seeds)
   call report('zeros', 1)

contains

   ! Prints the last of some blocks and a sum over all, each value times 2^48, and then the state.
   subroutine report(title, blocks)
      character(len=*), intent(in) :: title
      integer, intent(in) :: blocks
      integer(8) :: total
      integer :: j, state(25)

      total = 0
      do j = 1, blocks
         call ranlux(block)
         total = mod(3*total + sum(int(block*2d0**48, 8)), 2_8**60)
         if (mod(j, 7) == 0) call get_ranlux_state(state)
      end do
      call get_ranlux_state(state)
      write (6, '(a,i20/(6i16))') title, total, int(block*2d0**48, 8)
      write (6, '(9i10)') state
      call print_ranlux_seeds(6, '(4i6)')
   end subroutine
end program
