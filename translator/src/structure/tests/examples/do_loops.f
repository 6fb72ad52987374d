      FUNCTION IFIND(KEY, KEYS, N)
      DIMENSION KEYS(N)
      DO 10 I = 1, N
         IF (KEYS(I) .EQ. KEY) GO TO 20
   10 CONTINUE
      IFIND = 0
      RETURN
   20 IFIND = I
      END
      SUBROUTINE ENTER(KEY, KEYS, KOUNT, N)
      DIMENSION KEYS(*), KOUNT(*)
      DO 10 I = 1, N
         IF (KEYS(I) .EQ. KEY) GO TO 20
   10 CONTINUE
      N = N + 1
      I = N
      KEYS(I) = KEY
   20 KOUNT(I) = KOUNT(I) + 1
      END
      SUBROUTINE AFTER(X, N, INC, LAST)
      DIMENSION X(*)
      DO 10 I = 1, N
         IF (X(I) .LT. 0.0) GO TO 20
   10 N = N - 1
   20 DO 30 J = I, N, INC
   30 X(J) = 0.0
      LAST = J
      END
