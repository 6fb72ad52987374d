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
