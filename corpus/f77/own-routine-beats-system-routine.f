C     A routine that the program defines replaces the library's.
C     Expected: gfortran.
      EXTERNAL RAND, TIME
      PRINT *, RAND(3)
      CALL TIME(N)
      PRINT *, N
      END

      FUNCTION RAND(I)
      RAND = I + 0.5
      END

      SUBROUTINE TIME(N)
      N = 12
      END
