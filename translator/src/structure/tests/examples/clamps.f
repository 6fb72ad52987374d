      SUBROUTINE LIMIT(X,K)
      IF (X .LT. 0.0) X = 0.0
      IF (X .GT. 1.0) X = 1.0
      K = MAX(1,MIN(K,9))
      END
      SUBROUTINE ANGLE(X,K,OVER)
      LOGICAL OVER
      DATA RIGHT /1.5/
      OVER = .FALSE. .OR. X .GT. RIGHT
      IF (X .LT. 0.0) X = 0.0
      IF (X .GT. RIGHT) X = RIGHT
      K = 2 + 4*0
      END
