C     Rows: VAX-013 VAX-147 VAX-152
C     Expected: model-derived. The seed becomes 69069*1+1, and the result
C       is its top 24 bits over 2**24 (manual section D.4.7).
      IMPLICIT NONE
      INCLUDE '(LIB$ROUTINES)'
      INCLUDE '(MTH$ROUTINES)'
      INCLUDE '(STR$ROUTINES)'
      INTEGER SEED, STATUS
      CHARACTER*4 WORD
      REAL X
      SEED = 1
      X = MTH$RANDOM(SEED)
      STATUS = STR$UPCASE(WORD, 'dice')
      WRITE (6,'(1X,A,I7,F7.1,I2)') WORD, SEED, X*2.0**24,
     1   LIB$INDEX(WORD, 'C')
      END
