C     Rows: VAX-015 VAX-155 VAX-156
C     Expected: model-derived from manual section 1.4.3; that overflow
C       is fatal unless /CHECK=NOOVERFLOW is given is recalled.
      K = 2147483647
      WRITE (6,'(1X,I11)') NEXT(K)
      K = K + MOD(NEXT(K), 3) + 3
      WRITE (6,'(1X,I11)') K
      END

      OPTIONS /CHECK=NOOVERFLOW
      FUNCTION NEXT (K)
      NEXT = -(2*K + 3 - K - 2)
      END
