C     Rows: VAX-106
C     Expected: model-derived from manual section 8.3.2.
      INTEGER W(3) /2, 3, 4/, V(3) /7, 8, 9/
      WRITE (6,10) 'a', (V(I), I = 1, 3), 'z'
10    FORMAT (1X, A, 3I<W(I)>, A)
      WRITE (6,20) ((10*J + I, I = 1, 2), J = 1, 2)
20    FORMAT (1X, 4I<W(I) + W(J)>)
      N = 0
      WRITE (6,10) 'b', (V(I), I = 1, N)
      END
