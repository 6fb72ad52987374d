C     LOOPS UNROLLED BY HAND, ONES THAT ONLY LOOK SO, AND A LOOP FROM
C     THE MOST NEGATIVE INTEGER.
      PARAMETER (LEAST = -2147483647 - 1)
      DIMENSION K(14), L(14)
      DO 10 I = 1,14
      K(I) = I
   10 L(I) = 100*I
      CALL RUNS(K,L,9)
      WRITE (6,30) K, L
      CALL RUNS(K,L,0)
      WRITE (6,30) K, L
      DO 20 I = LEAST,LEAST+1
   20 WRITE (6,40) I
   30 FORMAT (14I6)
   40 FORMAT (I12)
      END
      SUBROUTINE RUNS(K,L,N)
      DIMENSION K(*), L(*)
C     THE LAST TRIP GOES PAST N.
      DO 10 I = 2,N,3
      K(I) = K(I) + L(I)
      K(I+1) = K(I+1) + L(I+1)
C     THE THIRD
      K(I+2) = K(I+2) + L(I+2)
   10 CONTINUE
      DO 20 I = 1,N,2
      M = K(I)
      K(I) = L(I)
      L(I) = M
      M = K(I+1)
      K(I+1) = L(I+1)
      L(I+1) = M
   20 CONTINUE
C     THE SECOND STATEMENT IS NO COPY OF THE FIRST.
      DO 30 I = 1,N,2
      K(I) = K(I) + I
      K(I+1) = K(I+1) + I
   30 CONTINUE
      END
