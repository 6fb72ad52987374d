      SUBROUTINE APPLY(K, X, Y)
      GO TO (10, 20, 10, 30, 40), K
      Y = 0.0
      GO TO 50
   10 Y = X + Y
      GO TO 50
   20 Y = X * Y
      GO TO 50
   30 Y = X
      GO TO 50
   40 Y = X
   50 X = Y
      END
      FUNCTION NDAYS(MONTH)
      IF (MONTH .EQ. 2) THEN
         NDAYS = 28
      ELSE IF (MONTH .EQ. 4 .OR. MONTH .EQ. 6) THEN
         NDAYS = 30
      ELSE IF (MONTH .EQ. 9 .OR. MONTH .EQ. 11) THEN
         NDAYS = 30
      ELSE
         NDAYS = 31
      END IF
      END
