C     SELECT CASE, NAMED EXIT AND CYCLE, A JUMP TO END IF, SHORT LOGICALS
C     AS ARGUMENTS, AND INTRINSIC FUNCTIONS AS ACTUAL ARGUMENTS.
      LOGICAL*1 SIEVE(10), FLAG
      LOGICAL*2 HALF
      INTRINSIC MOD, DSQRT, LEN, CABS
      DO I = 0, 8
        SELECT CASE (I + 1)
        CASE (1)
          K = 10
        CASE DEFAULT
          K = 20
        CASE (2, 5:7)
          IF (I .EQ. 5) CYCLE
          K = 30
        CASE (9:)
          K = 40
        END SELECT
        WRITE (6,'(2I4)') I, K
      END DO
      OUTER: DO I = 1, 5
        J = 0
        DO WHILE (.TRUE.)
          J = J + 1
          IF (J .GT. I) CYCLE OUTER
          IF (I*J .EQ. 12) EXIT OUTER
        END DO
      END DO OUTER
      IF (I .EQ. 4) THEN
        IF (J .EQ. 3) GO TO 10
        J = -1
      ELSE
        J = -2
   10 END IF
      WRITE (6,'(2I4)') I, J
      DO 20 I = 1, 10
   20 SIEVE(I) = MOD(I, 3) .EQ. 0
      CALL FLIP(SIEVE(2), FLAG)
      HALF = FLAG .NEQV. SIEVE(1)
      WRITE (6,'(12L2)') SIEVE, FLAG, HALF
      WRITE (6,*) SIEVE(2), FLAG .AND. .NOT. SIEVE(3)
      CALL APPLY(MOD, DSQRT, LEN, CABS)
      END
      SUBROUTINE FLIP(A, B)
      LOGICAL*1 A, B
      A = .NOT. A
      B = A
      END
      SUBROUTINE APPLY(IF, DF, LF, CF)
      DOUBLE PRECISION DF
      WRITE (6,'(I3,2F5.1)') IF(17, 5), DF(6.25D0), CF((3.0, 4.0))
      WRITE (6,'(I3)') LF('ABCD')
      END
