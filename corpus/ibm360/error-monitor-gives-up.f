C     Covers IBM-118, IBM-120, IBM-123, IBM-124.
C     Expected result: model-derived. The manual has no error monitor;
C     its counts are those reported of the FORTRAN H library.
      REAL*8 SAVED
      READ (5,10) K, ZERO
   10 FORMAT (I3, F3.0)
      WRITE (6,20) K
   20 FORMAT (1X, I4, F5.1)
      CALL ERRSAV(209, SAVED)
      CALL ERRSET(207, 256, -1, 1, 0, 209)
      X = 0.0
      DO 30 I = 1, 30
   30 X = X + 2.0/ZERO
      WRITE (6,20) K, X
C     THE OLD LIMIT IS BACK, SO THE TENTH DIVISION IS THE LAST.
      CALL ERRSTR(209, SAVED)
      DO 40 I = 1, 30
      X = FLOAT(I)/ZERO
      IF (I .GE. 8) WRITE (6,20) I, X
   40 CONTINUE
      STOP
      END
