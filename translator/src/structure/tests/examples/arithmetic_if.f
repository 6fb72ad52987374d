      FUNCTION LOOKUP(KEY, KEYS, N)
      DIMENSION KEYS(N)
      LOW = 1
      LAST = N
   10 IF (LOW .GT. LAST) GO TO 50
      MID = (LOW + LAST) / 2
      IF (KEY - KEYS(MID)) 20, 40, 30
   20 LAST = MID - 1
      GO TO 10
   30 LOW = MID + 1
      GO TO 10
C     FOUND
   40 LOOKUP = MID
      RETURN
   50 LOOKUP = 0
      END
      SUBROUTINE SIGNS(I, J, X, Y)
      IF (I - J) 10, 20, 10
   10 X = -X
   20 IF (X - Y) 30, 40, 40
   30 X = Y
   40 IF (I) 50, 60, 70
   50 J = -J
   60 J = J + 1
   70 I = J
      END
