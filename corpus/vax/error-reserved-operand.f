C     Rows: VAX-028 VAX-031 VAX-045
C     Expected: model-derived from manual section 2.2.1.1, 2.3.4, C.5;
C       that a reserved operand faults is recalled.
      INTEGER A(2) /1, 2/
      EQUIVALENCE (X, K)
      I = 0
      IF (I .GT. 0 .AND. A(I) .EQ. 1) I = 9
      WRITE (6,'(1X,I2,I6)') I, 300*300
C     With exponent and sign zero it is zero, whatever the fraction.
      K = '00120034'X
      WRITE (6,'(1X,F4.1)') X + 1.0
      K = '8000'X
      WRITE (6,'(1X,F4.1)') X + 1.0
      END
