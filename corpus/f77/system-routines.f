C     The clock, argument, environment and random routines of Unix
C     compilers. Expected: gfortran.
      PROGRAM SYSTEM
      REAL TIMES(2)
      DOUBLE PRECISION WIDE
      INTEGER NOW(8), COUNT, RATE, TIME
      CHARACTER DAY*8, CLOCK*10, ZONE*5, FULL*24, WORD*6
      PRINT *, IRAND(0), RAND(), RAND(0)
      CALL SRAND(77)
      PRINT *, RAND(0), IRAND(1)
      TIMES(2) = -1
      TOTAL = ETIME(TIMES)
      PRINT *, TOTAL .GE. 0, TIMES(2) .GE. 0
      WIDE = -1
      CALL CPU_TIME(WIDE)
      CALL SYSTEM_CLOCK(COUNT, RATE)
      PRINT *, WIDE .GE. 0, SECOND() .GE. 0, RATE, TIME() .GT. 0
      CALL DATE_AND_TIME(DAY, CLOCK, ZONE, NOW)
      READ (DAY, '(I4, 2I2)') IYEAR, MONTH, IDAY
      PRINT *, IYEAR .EQ. NOW(1), MONTH .EQ. NOW(2), CLOCK(7:7)
      NOW(4) = -7
      CALL IDATE(NOW)
      PRINT *, NOW(3) .GT. 1999, NOW(4)
      CALL FDATE(FULL)
      PRINT *, FULL(14:14), FULL(17:17)
      WORD = 'BEFORE'
      CALL GETARG(1, WORD)
      PRINT *, IARGC(), '[', WORD, ']'
      WORD = 'BEFORE'
      CALL GETENV('NO_SUCH_VARIABLE', WORD)
      PRINT *, '[', WORD, ']'
      K = -1
      CALL MVBITS(5, 0, 4, K, 8)
      PRINT *, K
      CALL FLUSH(6)
      CALL SLEEP(0)
      CALL FINISH
      PRINT *, 'NOT REACHED'
      END

      SUBROUTINE FINISH
      CALL EXIT(0)
      END
