      SUBROUTINE FUSE(M, N, TOL, INFO)
      INFO = 0
      IF (N .LE. 0) GO TO 20
      IF (M .LT. N) GO TO 20
      IF (TOL .GE. 0.0) GO TO 10
      GO TO 20
   10 INFO = 1
   20 INFO = INFO + M
      END
      SUBROUTINE NAN(X, Y, Z)
      IF (X .LT. Y) GO TO 10
      Z = Z + X
      GO TO 20
   10 Z = Z + Y
   20 IF (Z .GT. 1.0) GO TO 30
      Z = 1.0
   30 Y = Z
      END
