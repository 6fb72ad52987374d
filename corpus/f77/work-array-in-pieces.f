C     A WORK ARRAY CUT INTO PIECES THAT DO NOT OVERLAP, PIECES THAT DO,
C     ROWS WITH A STRIDE, AND MEMBERS OF A BLOCK THAT ANOTHER UNIT SAVES
C     AS ONE ARRAY.
      DIMENSION W(20),KEEP(8)
      COMMON /SOLVER/ N,KA(3),KB(3),KALLS
      N = 3
      DO 10 I = 1,20
   10 W(I) = I
      CALL DRIVE(W,N,4)
      CALL BLEND(N,W(1),W(2),W(3),N)
      CALL SWAP(2,W(1),5,W(3),5)
      PRINT '(10F7.1)', W
      CALL COUNT(N,KA,KB)
      CALL SAVEIT(KEEP)
      CALL COUNT(N,KB,KA)
      CALL BUMP(KALLS,N)
      PRINT '(8I4)', KEEP,N,KA,KB,KALLS
      END
      SUBROUTINE DRIVE(W,N,M)
      DIMENSION W(*)
      LAST = M + N + 1
      CALL BLEND(N,W(LAST),W(1),W(N+1),M)
      END
      SUBROUTINE BLEND(N,X,Y,Z,M)
      DIMENSION X(N),Y(N),Z(M)
      DO 10 I = 1,N
      X(I) = Y(I) + 2.*Z(I)
   10 Z(I) = X(I) - 1.
      END
      SUBROUTINE SWAP(N,X,IX,Y,IY)
      DIMENSION X(N),Y(N)
      DO 10 I = 0,N-1
      T = X(1+I*IX)
      X(1+I*IX) = Y(1+I*IY)
   10 Y(1+I*IY) = T
      END
      SUBROUTINE COUNT(N,KX,KY)
      DIMENSION KX(N),KY(N)
      DO 10 I = 1,N
      KX(I) = KY(I) + I
   10 KY(I) = 10*KX(I)
      END
      SUBROUTINE BUMP(K,M)
      COMMON /SOLVER/ N,KA(3),KB(3),KALLS
      K = K + M
      KA(1) = KALLS
      END
      SUBROUTINE SAVEIT(KEEP)
      DIMENSION KEEP(8)
      COMMON /SOLVER/ KALL(8)
      DO 10 I = 1,8
   10 KEEP(I) = KALL(I)
      END
