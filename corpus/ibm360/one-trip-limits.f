C     Covers IBM-040, IBM-041. Some of these limits are provably at
C     least the start, and others only look so.
C     Expected result: model-derived from manual sections DO Statement
C     and I/O List. gfortran differs: it makes no trip.
      COMMON M
      DIMENSION K(9)
      DATA K /9*0/
      CALL COUNT(3, K(1))
      CALL COUNT(0, K(2))
      CALL PAIRS(3, K(3), K(4))
      M = 2
      CALL LOWER
      DO 10 I = 1, M
   10 K(5) = K(5) + 1
      N = 2
   20 DO 30 I = 1, N
   30 K(6) = K(6) + 1
      N = N - 1
      IF (N) 40, 20, 20
   40 IF (N .GT. 0 .OR. M .EQ. 0) GO TO 50
      STOP
   50 DO 60 I = 1, N
      DO 60 J = I, N
   60 K(7) = K(7) + 1
      N = 7
      WRITE (6,90) (K(I), I = 1, N)
      READ (5,90) N, (K(I), I = 1, N)
      WRITE (6,90) (K(I), I = 1, N)
C     THE STEP IS ADDED AND THE LIMIT TESTED, WHATEVER THE STEP'S SIGN.
      NS = -2
      DO 70 I = 3, 9, NS
      IF (I .LT. 0) GO TO 80
   70 N = N + 1
   80 NS = 0
      DO 85 J = 2, 1, NS
   85 N = N + 10
      WRITE (6,90) I, N
   90 FORMAT (1X, 7I3)
      STOP
      END
      SUBROUTINE COUNT(N, K)
      DO 10 I = 1, N
   10 K = K + 1
      RETURN
      END
      SUBROUTINE PAIRS(N, K, L)
      DO 20 I = 1, N
      DO 10 J = I, N
   10 K = K + 1
      I1 = I + 1
      DO 20 J = I1, N
   20 L = L + 1
      RETURN
      END
      SUBROUTINE LOWER
      COMMON M
      M = 0
      RETURN
      END
