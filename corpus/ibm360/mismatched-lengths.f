C     Covers IBM-019, IBM-057, IBM-113, IBM-114.
C     Expected result: model-derived from manual section Arguments in a
C     FUNCTION or SUBROUTINE Subprogram and the storage formats: a dummy
C     takes the bytes at its actual argument's address.
      REAL*8 D
      K = 196613
      CALL HALF(K)
      CALL HALF(5)
      X = 1.5
      D = 2.25D0
      CALL LONG(X)
      CALL SHORT(D)
      CALL SHORT(3.14159265)
      STOP
      END
      SUBROUTINE HALF(K)
      INTEGER*2 K
      WRITE (6,10) K
   10 FORMAT (I3)
      RETURN
      END
      SUBROUTINE LONG(D)
      REAL*8 D
      WRITE (6,10) D
   10 FORMAT (F7.4)
      RETURN
      END
      SUBROUTINE SHORT(X)
      WRITE (6,10) X
   10 FORMAT (F7.4)
      RETURN
      END
