C     Rows: VAX-147 VAX-152
C     Expected: model-derived. These routines are not in the manual,
C       and what each does is recalled.
      IMPLICIT INTEGER (A-Z)
      CHARACTER S*10 /'  ab,cd,e'/, T*4, NOW*23
      INTEGER*2 I1, I2, PARTS(7), LENGTH
      INTEGER TICKS(2)
      REAL X, RAN
      WRITE (6,10) LIB$LEN(S), LIB$LOCC(',', S), LIB$SKPC(' ', S),
     1   LIB$MATCHC('cd', S), STR$FIND_FIRST_IN_SET(S, 'dc'),
     2   STR$FIND_FIRST_NOT_IN_SET(S, ' a'), STR$COMPARE('a', 'b')
10    FORMAT (1X,7I4)
      CALL STR$ELEMENT (T, 1, ',', S)
      WRITE (6,20) T, IAND(NOT(STR$ELEMENT(NOW, 3, ',', S)), 1)
20    FORMAT (1X,A,I4)
      CALL STR$LEN_EXTR (T, S, 4, 3)
      CALL OTS$CVT_TI_L (' -12', K)
      WRITE (6,20) T, K
      CALL STR$RIGHT (T, S, 8)
      WRITE (6,20) T
C     The seed goes from 0 to 65539, and then to 393225.
      CALL RANDU (I1, I2, X)
      X = RAN(I1, I2)
      WRITE (6,'(1X,2I3,F9.6)') I1, I2, X
      CALL SYS$ASCTIM (LENGTH, NOW, , )
      CALL SYS$NUMTIM (PARTS, )
      CALL SYS$GETTIM (TICKS)
      CALL LIB$DAY (DAYS)
      WRITE (6,'(1X,I3,A2,3L2)') LENGTH, NOW(7:7), PARTS(1) .GT. 1988,
     1   DAYS .GT. 47000, ABS(TICKS(2)/201.16568 - DAYS) .LT. 2
      CALL SYS$EXIT (%VAL(1))
      WRITE (6,20) 'not reached'
      END
