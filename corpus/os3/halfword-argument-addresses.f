C Covers OS3-044 OS3-045
C Expected: model-derived from manual section H.1.2, H.2.1. gfortran
C differs: it is little-endian, and adds nothing to an address.
      INTEGER*2 H(3)/1, 2, 3/
      DIMENSION M(2)
      COMMON KC
      K = -5
      CALL HALF(K)
      KC = 196615
      CALL HALF(KC)
      M(2) = 40
      CALL HALF(M(2))
      PRINT 10, K, KC, M(2)
   10 FORMAT (1X,3I8)
      CALL WORD(H(3))
      CALL TEXT('ABCDEFGH')
      END
      SUBROUTINE HALF(K)
      INTEGER*2 K
      PRINT 10, K
   10 FORMAT (1X,I8)
      K = K + 1
      END
      SUBROUTINE WORD(K)
      PRINT 10, K
   10 FORMAT (1X,Z8)
      END
      SUBROUTINE TEXT(K)
      INTEGER*2 K(3)
      PRINT 10, K
   10 FORMAT (1X,3A2)
      END
