C     LIB$GET_VM gives storage that %VAL turns into an array.
C     Expected: model-derived from manual section 6.1.2.
      INTEGER FIRST, SECOND
      CALL LIB$GET_VM(400, FIRST)
      IF (.NOT. LIB$GET_VM(40, SECOND)) STOP 'no memory'
      CALL FILL(%VAL(FIRST), 100)
      CALL FILL(%VAL(SECOND), 10)
      WRITE (6, '(2I6)') ISUM(%VAL(FIRST), 100), ISUM(%VAL(SECOND), 10)
      CALL LIB$FREE_VM(400, FIRST)
      CALL LIB$GET_VM(8, SECOND)
      WRITE (6, '(L2)') FIRST .EQ. SECOND
      END

      SUBROUTINE FILL(K, N)
      DIMENSION K(N)
      DO I = 1, N
         K(I) = I
      END DO
      END

      FUNCTION ISUM(K, N)
      DIMENSION K(N)
      ISUM = 0
      DO I = 1, N
         ISUM = ISUM + K(I)
      END DO
      END
