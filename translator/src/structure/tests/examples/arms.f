      SUBROUTINE ROUTE(K,X,N)
      GO TO (10,20,30), K
      RETURN
   10 IF (X .LE. 0.0) RETURN
      N = N + 1
      RETURN
C     ONLY FOR EXACTLY ONE
   20 IF (X .LE. 1.0 .AND. X .GE. 1.0) N = N + 2
      RETURN
   30 N = N + NEXT(K)
      END
      FUNCTION NEXT(K)
      K = K + 1
      NEXT = K
      END
