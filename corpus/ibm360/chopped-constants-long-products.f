C     Covers IBM-022, IBM-115, under the options that choose them.
C     Expected result: model-derived from the floating-point format. One
C     tenth is .1999... in hexadecimal, and the square of 1.00001 there
C     is 1.0000200001.
      REAL*8 D
      DATA A /Z41100001/
      X = 0.1
      Y = -0.1
      D = A*A
      Z = A*A
      WRITE (6,10) X, Y, Z, D
   10 FORMAT (3Z9, Z17)
      STOP
      END
