C     Each combination of IOSTAT=, END= and ERR=. Expected: gfortran.
      CHARACTER*4 LINES(3)
      INTEGER*2 SHORT(2)
      DATA LINES /'  12', 'ABCD', '   7'/
      OPEN (8, STATUS='SCRATCH')
      WRITE (8, '(A)') LINES
      REWIND 8
      DO 30 I = 1, 4
         READ (8, '(I4)', END=10, ERR=20) N
         PRINT *, 'VALUE', N
         GO TO 30
   10    PRINT *, 'END'
         GO TO 30
   20    PRINT *, 'ERROR'
   30 CONTINUE
      READ (LINES(2), '(I4)', IOSTAT=SHORT(2), END=40) N
      PRINT *, 'AN ERROR GOES ON', SHORT(2) .GT. 0
   40 REWIND 8
      READ (8, '(I4///I4)', IOSTAT=K, ERR=50) N, N
      PRINT *, 'THE END GOES ON', K
   50 READ (LINES, '(I4)', IOSTAT=K, ERR=60, END=60) M, N
      PRINT *, 'NOT REACHED'
   60 CLOSE (8, IOSTAT=K)
      PRINT *, M, K
      END
