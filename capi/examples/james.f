C     A program for CERNLIB's RANLUX, unchanged:
C     gfortran james.f -lluxrand_james -lluxrand
C     With -fdefault-real-8, link -lluxrand_james_real8 instead.
      PROGRAM JAMES
      REAL R(1000)
      INTEGER ISTATE(25), LUX, ISEED, K1, K2
      CALL RANLUX(R, 100)
      WRITE (*, '(5F12.8)') R(1:5)

      CALL RLUXGO(4, 1, 0, 0)
      CALL RANLUX(R, 1000)
      CALL RLUXAT(LUX, ISEED, K1, K2)
      CALL RLUXUT(ISTATE)
      WRITE (*, '(5I12)') LUX, ISEED, K1, K2
      WRITE (*, '(5I12)') ISTATE
      CALL RANLUX(R, 5)
      WRITE (*, '(5F12.8)') R(1:5)

C     Both ways back to the saved point.
      CALL RLUXGO(LUX, ISEED, K1, K2)
      CALL RANLUX(R, 5)
      WRITE (*, '(5F12.8)') R(1:5)
      CALL RLUXIN(ISTATE)
      CALL RANLUX(R, 5)
      WRITE (*, '(5F12.8)') R(1:5)
      CALL RLUXAT(LUX, ISEED, K1, K2)
      WRITE (*, '(5I12)') LUX, ISEED
      END
