C     Rows: IBM-099 IBM-101 IBM-112
C     Expected: model-derived from the DEFINE FILE section. The dump
C       goes to standard error.
      COMMON /FILES/ NEXT
      DIMENSION X(2)
      GO TO 10
      DEFINE FILE 8(9, 2, U, NEXT), 9(9, 2, U, LOCAL)
   10 CALL PUT(8, 4)
      CALL PUT(9, 6)
      WRITE (6, 20) NEXT, LOCAL
      READ (8'NEXT-1, ERR=30) X
      WRITE (6, 20) NEXT, LOCAL
   20 FORMAT (1X, 2I3)
      CALL PDUMP(X(1), X(2), 5)
   30 STOP
      END
      SUBROUTINE PUT(IUNIT, IREC)
      WRITE (IUNIT'IREC) IREC, IREC
      RETURN
      END
