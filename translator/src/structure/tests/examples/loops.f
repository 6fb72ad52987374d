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
