C     Rows: VAX-106
C     Expected: model-derived from manual section 8.3.2.
      INTEGER WIDTH(3) /2, 3, 4/
      CHARACTER CARD*8 /'3123456'/
      LOGICAL*1 LETTER, FLAG
      I = 0
      WRITE (6, 10) (I, I = 1, 3)
10    FORMAT (3I<WIDTH(I)>)
      READ (CARD, 20) N, M
20    FORMAT (I1, I<N>)
      READ (CARD, '(A1)') LETTER
      FLAG = M .GT. 0
      WRITE (6, 30) M, LETTER, FLAG
30    FORMAT (I<N+1>, <N>X, A1, L2)
      END
