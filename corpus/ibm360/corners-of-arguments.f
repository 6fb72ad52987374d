C     Covers IBM-010, IBM-017, IBM-019, IBM-052, IBM-054, IBM-055,
C     IBM-056, IBM-057, IBM-060, IBM-061, IBM-093.
C     Expected result: model-derived from manual sections Arguments in a
C     FUNCTION or SUBROUTINE Subprogram and Multiple Entry into a
C     Subprogram. gfortran cannot compile it.
      INTEGER*2 H(2)
      LOGICAL*1 B(4)
      DIMENSION M(3), W(2)
      COMMON K, L
      EXTERNAL TWICE
      DATA M /1, 2, 3/, W /1.0, -2.5/
C     A STORE INTO A CONSTANT IS LOST, AND UNSET STORAGE IS ZERO.
      CALL BUMP(7)
      CALL BUMP(NEVER)
      WRITE (6,90) NEVER
C     THE COPY GOES BACK ON RETURN, EVEN FROM TWO LEVELS DOWN.
      K = 5
      CALL OUTER(K)
      WRITE (6,90) K, L
C     AN ELEMENT IS CHOSEN AT THE CALL.
      I = 1
      CALL BOTH(I, M(I))
      WRITE (6,90) I, M
C     AN ENTRY GOES ON USING THE ARRAY, BOUND AND FUNCTION OF A SET-UP.
      CALL SETUP(M, 3, TWICE)
      M(2) = 20
      CALL TOTAL(N)
      WRITE (6,90) N
C     BYTES ARE TAKEN AS THE DUMMY'S OR THE DESCRIPTOR'S TYPE.
      CALL HALVES(W, H)
      WRITE (6,90) H
      CALL LETTER('WXYZ', B)
      WRITE (6,91) B, W(1), M(3)
   90 FORMAT (1X, 4I7)
   91 FORMAT (1X, 4A1, I11, F4.1)
      END
      SUBROUTINE BUMP(N)
      N = N + 1
      END
      SUBROUTINE OUTER(N)
      COMMON K, L
      CALL INNER(N)
      L = 10*L + K
      RETURN
      END
      SUBROUTINE INNER(/N/)
      COMMON K, L
      N = N + 1
      L = K
      RETURN
      END
      SUBROUTINE BOTH(I, J)
      I = I + 2
      J = 10*I
      RETURN
      END
      SUBROUTINE SETUP(IA, N, F)
      DIMENSION IA(N)
      RETURN
      ENTRY TOTAL(ISUM)
      ISUM = 0
      DO 10 I = 1, N
   10 ISUM = ISUM + IFIX(F(FLOAT(IA(I))))
      RETURN
      END
      FUNCTION TWICE(X)
      TWICE = X + X
      RETURN
      END
      SUBROUTINE HALVES(FROM, TO)
      INTEGER*2 FROM(4), TO(2)
      TO(1) = FROM(1)
      TO(2) = FROM(3)
      RETURN
      END
      SUBROUTINE LETTER(TEXT, BACK)
      LOGICAL*1 TEXT(1), BACK(1)
      DO 10 I = 1, 4
   10 BACK(5-I) = TEXT(I)
      RETURN
      END
