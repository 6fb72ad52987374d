      SUBROUTINE LIMIT(X,K)
      IF (X .LT. 0.0) X = 0.0
      IF (X .GT. 1.0) X = 1.0
      K = MAX(1,MIN(K,9))
      END
