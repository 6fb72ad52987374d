C     PART OF A COMPLEX IN COMMON, PASSED TO A ROUTINE THAT CHANGES THE
C     BLOCK; AND A POWER OF A COUNTER WHOSE LIMIT IS ANOTHER COUNTER.
      COMPLEX Z
      COMMON /A/ Z /B/ X
      Z = (1.5,2.5)
      X = 4.0
      CALL SHOW(REAL(Z))
      CALL SHOW(X)
      CALL SHOW(X+0.0)
      N = 0
      DO 10 I = 1,3
      K = I
      DO 10 J = 1,I
   10 N = N + J**2 + IABS(K)
      WRITE (6,*) N
      END
      SUBROUTINE SHOW(Y)
      COMPLEX Z
      COMMON /A/ Z /B/ X
      Z = Z + 1.0
      X = X + 1.0
      WRITE (6,'(F6.1)') Y
      END
