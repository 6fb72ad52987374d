      FUNCTION IGCD(I, J)
      M = I
      N = J
   10 IF (N .EQ. 0) GO TO 20
      K = MOD(M, N)
      M = N
      N = K
      GO TO 10
   20 IGCD = M
      END
      FUNCTION ROOT(A)
      ROOT = A
   10 OLD = ROOT
      ROOT = 0.5 * (OLD + A / OLD)
      IF (ROOT .NE. OLD) GO TO 10
      END
      SUBROUTINE SCALE(X, K, N)
      IF (N .LT. 0) GO TO 30
      IF (K .NE. 0) K = 0
      IF (X .LT. 0.0) GO TO 30
   10 IF (.NOT. X .GT. 1.0) GO TO 40
      X = X / 2.0
      K = K + 1
      GO TO 10
   30 K = -1
   40 X = X * N
      N = N + K
      K = K * 2
      END
