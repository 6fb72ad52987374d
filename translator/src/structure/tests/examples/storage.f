C     ONE ROUTINE FOR EACH RUNG OF STORAGE.
      FUNCTION LOOKUP(KEY)
      COMMON /TABLE/ NKEYS, KEYS(500)
      LOOKUP = KEYS(MIN(KEY,NKEYS))
      END
      FUNCTION NEXT(INC)
      LAST = LAST + INC
      NEXT = LAST
      END
      SUBROUTINE SOLVE(W,N)
      DIMENSION W(*)
      CALL AXPY(N,W(1),W(N+1))
      END
      SUBROUTINE AXPY(N,X,Y)
      DIMENSION X(N),Y(N)
      DO 10 I = 1,N
   10 Y(I) = Y(I) + X(I)
      END
      SUBROUTINE SMEAR(V,N)
      DIMENSION V(N)
      CALL COPY(N-1,V(1),V(2))
      END
      SUBROUTINE COPY(N,X,Y)
      DIMENSION X(N),Y(N)
      DO 10 I = 1,N
   10 Y(I) = X(I)
      END
      FUNCTION KBITS(X)
      EQUIVALENCE (Y,K)
      Y = X
      KBITS = K
      END
