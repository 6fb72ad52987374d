C     A COMPLEX VALUE PASSED FOR TWO REALS, AND ARRAYS THAT ARE READ
C     JUST PAST THEIR END, WHICH --SLACK ALLOWS.
      COMPLEX Z
      DIMENSION K(3),M(2,2)
      Z = (1.5,-2.0)
      CALL SHOW(2,Z*Z)
      CALL SHOW(1,0.25)
      N = 3
      CALL FILL(K,N)
      CALL FILL(M,N+1)
      PRINT *, K,M,LAST(K,N+1),LAST(M,N+2)
      END
      SUBROUTINE SHOW(N,X)
      DIMENSION X(*)
      PRINT *, (X(I),I=1,N)
      END
      SUBROUTINE FILL(K,N)
      DIMENSION K(*)
      DO 10 I = 1,N
   10 K(I) = I*N
      END
      FUNCTION LAST(K,N)
      DIMENSION K(*)
      LAST = MAX(MIN(K(N),0),0) + K(N-1)
      END
