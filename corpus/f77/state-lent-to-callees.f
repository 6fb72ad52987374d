C     MEMBERS OF COMMON AND KEPT LOCALS PASSED TO ROUTINES THAT NEED THE
C     WHOLE STATE, IN CALLS, CONDITIONS, SUBSCRIPTS AND I/O LISTS.
      CHARACTER NAME*6,NAMES(3)*4,TAG*5
      LOGICAL MORE
      COMMON /A/ X(4),N,M(2,2) /B/ KB /C/ KC /D/ KD /T/ NAME,NAMES
      DATA X,N,M /1.,2.,3.,4.,2,1,2,3,4/
      NAME = 'ABCDEF'
      NAMES(1) = 'ONE'
      NAMES(2) = 'TWO'
      NAMES(3) = NAMES(1)(2:) // NAMES(2)
      CALL TOUCH(X,N,M(1,N),NAME(2:4),NAMES)
      CALL TOUCH(X(N-1),M(1,1),M(2,1),NAMES(2),NAMES(3))
      CALL TOUCH(X(NEXT(N)),N,N,NAME,NAME)
      X(NEXT(KB)) = X(NEXT(N)) + NEXT(M(1,1))
      PRINT *, N,(X(I),NEXT(I),I=1,2),TAG(N),NAME,NAMES,M
   10 IF (MORE(X,N) .AND. N.LT.9) GO TO 10
      NAME(NEXT(N):) = TAG(1) // NAME
      IF (NAME .GT. TAG(2)) PRINT *, INDEX(NAME,TAG(3)),NAME
      WRITE (NAMES(1),'(I2,A)') NEXT(N),NAMES(2)(:2)
      READ (NAMES(1),'(I2)') M(NEXT(1),1)
      CALL KEEPER
      CALL KEEPER
      PRINT *, X,N,M,NAMES,KB,KC,KD
      END
      SUBROUTINE TOUCH(Y,I,J,S,T)
      CHARACTER S*(*),T(*)*(*)
      DIMENSION Y(*)
      Y(1) = Y(2) + I
      I = I + NEXT(0) - 1
      J = J + 1
      S(1:1) = T(1)(2:2)
      T(1)(3:) = S
      END
      FUNCTION NEXT(I)
      COMMON /B/ KB /C/ KC /D/ KD /E/ KE
      KC = KC + 1
      KD = KD + KB
      KE = KE + I
      NEXT = 1 + MOD(KC+KE,2)
      END
      CHARACTER*(*) FUNCTION TAG(I)
      TAG = CHAR(64+I+NEXT(I)) // 'XYZUVW'
      END
      LOGICAL FUNCTION MORE(Y,K)
      DIMENSION Y(4)
      K = K + NEXT(K)
      Y(4) = Y(4) + K
      MORE = K .NE. 7
      END
      SUBROUTINE KEEPER
      CHARACTER W*3,V(2)*3
      DIMENSION Z(3)
      DATA Z,L,W,V /3*1.5,1,'UVW','ABC','DEF'/
      CALL TOUCH(Z,L,L,W,V)
      PRINT *, Z,L,W,V
      END
