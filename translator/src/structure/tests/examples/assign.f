      SUBROUTINE CLAMP(A, B)
      T = A
      ASSIGN 10 TO NEXT
      GO TO 100
   10 A = T
      T = B
      ASSIGN 20 TO NEXT
      GO TO 100
   20 B = T
      RETURN
C     BRING T INTO THE UNIT INTERVAL
  100 IF (T .LT. 0.0) T = 0.0
      IF (T .GT. 1.0) T = 1.0
      GO TO NEXT, (10, 20)
      END
