C     Rows: VAX-061 VAX-062 VAX-064 VAX-065 VAX-066 VAX-067 VAX-091
C     Expected: gfortran -fdec agrees (manual section 2.2.5, 4.15), once
C       the PARAMETER is moved out of the structure.
      PROGRAM STOCK
      STRUCTURE /DATE/
         INTEGER*2 DAY /1/, MONTH /1/
         INTEGER YEAR /1970/
      END STRUCTURE
      STRUCTURE /PART/
         PARAMETER (NBIN = 3)
         CHARACTER*8 NAME
         INTEGER BIN(NBIN) /7, 8, 9/, GRID(0:1,2)
         CHARACTER*2 TAGS(2) /'aa', 'bb'/
         LOGICAL SOLD
         LOGICAL*1 TYPE
         RECORD /DATE/ SEEN(2)
         UNION
            MAP
               INTEGER CODE
            END MAP
            MAP
               INTEGER*2 HALF(2)
            END MAP
            MAP
               CHARACTER*4 TEXT
            END MAP
         END UNION
      END STRUCTURE
      RECORD /PART/ A, B, LIST(3)
      STRUCTURE /STAMP/
         INTEGER DAY, YEAR
      END STRUCTURE
      RECORD /STAMP/ TODAY
      COMMON /WHEN/ TODAY, NCALL
      LATER(K) = A.SEEN(1).YEAR + K
      A.NAME = 'bolt'
      A.SOLD = .TRUE.
      A.TYPE = .FALSE.
      DO 10 J = 1, 2
         DO 10 I = 0, 1
10          A.GRID(I,J) = 10*J + I
      A.CODE = 0
      A.HALF(2) = 2
      A.HALF(1) = A.HALF(2) + 1
      WRITE (6,'(1X,A,3I3,4I3,2A3,2L2,I7,I5)') A.NAME, A.BIN, A.GRID,
     1   A.TAGS, A.SOLD, A.TYPE, A.CODE, LATER(5)
C     Fields as arguments, alone and side by side.
      CALL SWAP (A.BIN(1), A.SEEN(2).YEAR)
      CALL COPY (A.BIN(2), A.GRID, 2)
      CALL BUMP (A.CODE)
      CALL SHOUT (A.TAGS(2))
      WRITE (A.NAME(6:8),'(I3)') A.GRID(1,1)
      WRITE (6,'(1X,A,3I5,I3,A3,I3)') A.NAME, (A.BIN(I), I = 1, 3),
     1   A.SEEN(2).YEAR, A.TAGS(2), A.HALF(1)
C     Whole records.
      DO I = 1, 3
         LIST(I) = A
         LIST(I).TEXT = 'ab'
         LIST(I).HALF(2) = LIST(I).HALF(1) + I
         LIST(I).BIN(LIST(I).SEEN(1).DAY) = 4 - I
      END DO
      CALL SORT (LIST, 3)
      WRITE (6,'(1X,3(A,I2,1X))') (LIST(I).TEXT, LIST(I).BIN(1), I=1,3)
      OPEN (1, STATUS='SCRATCH', FORM='UNFORMATTED')
      WRITE (1) LIST
      REWIND 1
      READ (1) B, A
      WRITE (6,'(1X,2A5,I3)') B.TEXT, A.TEXT, A.SEEN(2).YEAR
C     A record in COMMON, and one that is kept between calls.
      TODAY.YEAR = 1988
      CALL TICK
      CALL TICK
      CALL NOTE (TODAY.YEAR)
      WRITE (6,'(1X,3I5)') TODAY.DAY, TODAY.YEAR, NCALL
      END

      SUBROUTINE SWAP (I, J)
      K = I
      I = J
      J = K
      END

      SUBROUTINE COPY (FROM, TO, N)
      INTEGER FROM(N), TO(N)
      DO I = 1, N
         TO(I) = FROM(I)
      END DO
      END

      SUBROUTINE BUMP (I)
      I = I + 1
      END

      SUBROUTINE SHOUT (S)
      CHARACTER*(*) S
      S(LEN(S):) = '!'
      END

      SUBROUTINE SORT (P, N)
      STRUCTURE /DATE/
         INTEGER*2 DAY /1/, MONTH /1/
         INTEGER YEAR /1970/
      END STRUCTURE
      STRUCTURE /PART/
         CHARACTER*8 NAME
         INTEGER BIN(3) /7, 8, 9/, GRID(0:1,2)
         CHARACTER*2 TAGS(2) /'aa', 'bb'/
         LOGICAL SOLD
         LOGICAL*1 TYPE
         RECORD /DATE/ SEEN(2)
         UNION
            MAP
               INTEGER CODE
            END MAP
            MAP
               INTEGER*2 HALF(2)
            END MAP
            MAP
               CHARACTER*4 TEXT
            END MAP
         END UNION
      END STRUCTURE
      RECORD /PART/ P(N), HELD
      DO I = 1, N - 1
         DO J = I + 1, N
            IF (P(J).BIN(1) .LT. P(I).BIN(1)) THEN
               HELD = P(I)
               P(I) = P(J)
               P(J) = HELD
            END IF
         END DO
      END DO
      END

      SUBROUTINE TICK
      STRUCTURE /DATE/
         INTEGER*2 DAY /1/, MONTH /1/
         INTEGER YEAR /1970/
      END STRUCTURE
      STRUCTURE /STAMP/
         INTEGER DAY, YEAR
      END STRUCTURE
      RECORD /STAMP/ TODAY, /DATE/ LAST
      COMMON /WHEN/ TODAY, NCALL
      LAST.DAY = LAST.DAY + 2
      TODAY.DAY = LAST.DAY
      NCALL = NCALL + 1
      END

      SUBROUTINE NOTE (YEAR)
      INTEGER YEAR
      STRUCTURE /STAMP/
         INTEGER DAY, YEAR
      END STRUCTURE
      RECORD /STAMP/ TODAY
      COMMON /WHEN/ TODAY, NCALL
      YEAR = YEAR + TODAY.DAY
      END
