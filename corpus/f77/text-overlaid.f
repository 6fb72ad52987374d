C     TEXT THAT SHARES STORAGE WITH OTHER TEXT AND WITH NUMBERS, THROUGH
C     EQUIVALENCE, COMMON AND CALLS, AND LISTS THAT NAME IT TWICE.
      CHARACTER LINE*12,CH(12),W(0:1,2)*3,BUF*8,C*2
      LOGICAL*1 FLAG(4),ONE
      INTEGER*2 H(2)
      COMPLEX Z(2)
      EQUIVALENCE (LINE,CH,W),(IW,H,FLAG),(I1,I2)
      COMMON /TEXT/ BUF,C
      NAMELIST /G/ I1,H,IW,Z
      DATA LINE /'HELLO, WORLD'/, Z /(1.,2.),(3.,4.)/
      CALL UPEND(CH,12)
      CALL GLUE(LINE(2:),LINE(:5),W(1,1))
      PRINT *, LINE,W(1,2),(CH(I),I=12,1,-2),W
      CALL ASINT(LINE,IW)
      CALL ASTEXT(IW)
      CALL ASTEXT(4HWORD)
      CALL ASINT('ABCD',IW)
      PRINT '(A4,2A2,4A1)', IW,H,FLAG
      BUF = '12 34 56'
      READ (BUF,*) I1,H(1),H(2)
      READ (BUF,'(1X,A2)') BUF(7:)
      C = BUF(4:5)
      CALL PARTS
      I2 = I2 + 1
      ONE = I1 .GT. 2
      CALL NEGATE(ONE,Z,Z(2))
      WRITE (6,G)
      PRINT *, ONE,BUF,C
      END
      SUBROUTINE UPEND(S,N)
      CHARACTER S(N),T
      DO 10 I = 1,N/2
      T = S(I)
      S(I) = S(N+1-I)
   10 S(N+1-I) = T
      END
      SUBROUTINE GLUE(A,B,C)
      CHARACTER*(*) A,B,C
      A(1:1) = B(1:1)
      C = B(2:2) // A(LEN(A):)
      IF (A .NE. B) B(5:) = '*'
      END
      SUBROUTINE ASINT(I,J)
      J = I
      END
      SUBROUTINE ASTEXT(T)
      CHARACTER*4 T
      PRINT *, T(2:3)
      END
      SUBROUTINE PARTS
      CHARACTER P(5)*2
      COMMON /TEXT/ P
      P(1) = P(5)
      CALL GLUE(P(2),P(3)//P(4)//'Z',P(2)(2:))
      END
      SUBROUTINE NEGATE(L,R,Z)
      LOGICAL*1 L
      COMPLEX Z
      DIMENSION R(4)
      L = .NOT. L
      Z = -Z*R(1)
      R(2) = R(4)
      END
