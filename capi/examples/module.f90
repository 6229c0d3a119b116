! gfortran $(pkg-config --variable=fortran_source luxrand) module.f90 $(pkg-config --libs luxrand)
program example
  use luxrand
  implicit none
  type(luxrand_engine) :: rng
  double precision :: field(16, 16, 4)
  character(:), allocatable :: checkpoint

  call rng%init('ranluxpp', seed=314159265, stream=0)
  call rng%fill(field)
  print '(f17.15)', field(1, 1, 1)

  call rng%save(checkpoint)
  print '(f17.15)', rng%f64()
  call rng%load(checkpoint)
  print '(f17.15)', rng%f64()
  call rng%free()
  deallocate(checkpoint)
end program
