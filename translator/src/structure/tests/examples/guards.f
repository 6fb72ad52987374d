      SUBROUTINE STEP(X, N, INFO)
      DIMENSION X(N)
      INFO = 0
      IF (N .LT. 4) GO TO 90
      DO 10 I = 1, N
         IF (X(I) .EQ. 0.0) GO TO 90
   10 CONTINUE
      INFO = 1
      DO 20 I = 2, N
         X(I) = X(I) / X(I-1)
         X(I-1) = X(I-1) + 1.0
         X(1) = X(1) - X(I)
   20 CONTINUE
      DO 30 I = 3, N
         X(I) = X(I) * X(I-2)
         X(I-2) = X(I-2) + 2.0
         X(2) = X(2) - X(I)
   30 CONTINUE
      DO 40 I = 4, N
         X(I) = X(I) + X(I-3)
         X(I-3) = X(I-3) + 3.0
         X(3) = X(3) - X(I)
   40 CONTINUE
      X(1) = X(1) + X(2)
      X(2) = X(2) + X(3)
      X(3) = X(3) + X(4)
      X(4) = X(4) + X(1)
   90 IF (INFO .EQ. 0) N = 0
      END
