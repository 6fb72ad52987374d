      SUBROUTINE CHAIN(N, LDA, INFO)
      IF (N .GE. 0) GO TO 10
      INFO = -1
      GO TO 30
C     THE LEADING DIMENSION
   10 IF (LDA .GE. N) GO TO 20
      INFO = -2
      GO TO 30
   20 INFO = 0
   30 N = N + INFO
      END
      LOGICAL FUNCTION ODD(N)
      IF (MOD(N, 2) .EQ. 0) GO TO 10
      ODD = .TRUE.
      RETURN
   10 ODD = .FALSE.
      END
      SUBROUTINE ALIKE(M, N, INFO)
      IF (M .LT. 0) THEN
         INFO = -1
      ELSE IF (N .LT. 0) THEN
         INFO = -1
      ELSE
         IF (M .GT. N) INFO = 1
      END IF
      END
