C     Rows: VAX-155 VAX-156
C     Expected: model-derived from manual section 1.4.3; that underflow
C       gives zero unless /CHECK=UNDERFLOW is given is recalled.
      X = 1E-30
      WRITE (6,'(1X,F4.1)') SQUARE(2.0)
      WRITE (6,'(1X,F4.1)') X*X
      WRITE (6,'(1X,F4.1)') SQUARE(X)
      END

      OPTIONS /CHECK=UNDERFLOW
      FUNCTION SQUARE (X)
      SQUARE = X*X
      END
