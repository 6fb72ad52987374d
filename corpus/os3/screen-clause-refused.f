C Covers OS3-075
C Expected: manual section 7.3.8. The screen format services that the
C clause needs are no part of FORTRAN, so translation says so and stops.
      READ (1,10,SCREEN='ORDERS01') K
   10 FORMAT (I5)
      END
