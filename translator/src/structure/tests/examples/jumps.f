      SUBROUTINE GUARDS(A, N, TOTAL)
      DIMENSION A(N, N)
      IF (N .LE. 0) GO TO 90
      TOTAL = 0.0
      DO 30 J = 1, N
         IF (A(J, J) .EQ. 0.0) GO TO 30
         S = 0.0
         DO 20 I = 1, N
            IF (A(I, J) .LT. 0.0) GO TO 30
            IF (A(I, J) .GT. 9.0) GO TO 40
   20    S = S + A(I, J)
         TOTAL = TOTAL + S
   30 CONTINUE
   40 TOTAL = TOTAL / N
   90 RETURN
      END
      SUBROUTINE TAIL(X, N, IER)
      DIMENSION X(N)
      DO 10 I = 1, N
         IF (X(I) .EQ. 0.0) GO TO 30
   10 X(I) = 1.0 / X(I)
      DO 20 I = 2, N
         IF (X(I) .EQ. X(1)) GO TO 30
   20 X(I) = 1.0 / (X(I) - X(1))
      IER = 0
      RETURN
   30 IER = 1
      END
