      SUBROUTINE WEBS(X, N, K)
      DIMENSION X(N)
      IDLE = 0
      DO 10 I = 1, N / 2
         IDLE = IDLE + 1
         TEMP = X(I)
         X(I) = X(N + 1 - I)
         X(N + 1 - I) = TEMP
   10 CONTINUE
      IF (K .GT. 0) THEN
         TEMP = X(1)
      ELSE
         TEMP = X(N)
      END IF
      X(2) = TEMP * TEMP
      TEMP = X(3)
      IF (K .EQ. 0) TEMP = TEMP + 1.0
      X(3) = TEMP * TEMP
      END
