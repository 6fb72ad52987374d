      SUBROUTINE SWEEP
      COMMON /GRID/ N, U(100), F(100)
      CALL RESET
      DO 10 I = 2, N
   10 U(I) = U(I) + F(I-1)
      END
      SUBROUTINE RESET
      COMMON /GRID/ N, U(100), F(100)
      DO 10 I = 1, N
   10 F(I) = 1.0
      END
