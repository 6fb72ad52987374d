C     A format runs past the bound of a dummy declared (1), and through
C     the elements of a character array.
C     Expected: gfortran, with the dummy declared FORM(4).
      INTEGER FORM(4)
      CHARACTER*3 PARTS(3)
      DATA FORM /4H(1X,, 4HI3,1, 4HH*,I, 4H2)  /
      DATA PARTS /'(I2', ',1H', '=) '/
      CALL SHOW(FORM)
      WRITE (6, PARTS) 9
      WRITE (6, 10) 1
   10 FORMAT (2HAB2HCD, 1H', "'""", I2, 3H  ,)
      END

      SUBROUTINE SHOW(FORM)
      INTEGER FORM(1)
      WRITE (6, FORM) 12, 3
      END
