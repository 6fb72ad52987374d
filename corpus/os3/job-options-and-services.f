// JOB SAMPLE
// EXEC FOR4
/$
C Covers OS3-004 OS3-009 OS3-029 OS3-039 OS3-070 OS3-108 OS3-109 OS3-113
C OS3-114 OS3-115 OS3-117 OS3-118 OS3-119
C Expected: model-derived from manual section 5.6.3, 7.3.1.1, 10.2, 10.5,
C 10.6, App. F. Traces and reports go to the diagnostic unit.
      DIMENSION M(2,2), L(4)
      COMMON KA(2), KB
      DOUBLE PRECISION D
      DATA M /1, 2, 3, 4/ (L(I+1), I = 1, 3) /3*7/
      TRACE ON
    5 MAXI = 99999999999
      K = MAXI + 1
      CALL OVERFL(I)
      N = L(2)/L(1)
      CALL DVCHK(J)
      PRINT 90, MAXI, I, J, N
C     A FUNCTION'S ERROR IS NO OVERFLOW.
      X = EXP(200.0)
      CALL ERROR(I)
      CALL OVERFL(J)
      D = 16777217D0
      N = D
X     PRINT 90, I, J, N, M(2)
      READ (1,91,ERR=10) K
      STOP
   10 CALL ERROR(I)
      READ (1,91) K
      KB = 8
      CALL LOAD('PHASE001')
      CALL OPSYS('LOAD', 'PHASE002')
      PAUSE 'GO ON'
      CALL SLITE(K)
      PRINT 90, I, K, KA(3)
   90 FORMAT (1X,4I11)
   91 FORMAT (I3)
      RETURN
      END
      SUBROUTINE SLITE(K)
      K = -K
      END
/*
/&
