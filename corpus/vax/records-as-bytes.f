C     Rows: VAX-055 VAX-063 VAX-064 VAX-065 VAX-067 VAX-079 VAX-091
C     Expected: gfortran -fdec agrees (manual section 2.2.5.1, 4.15),
C       with packed structures and COMMON.
      PROGRAM BYTES
      STRUCTURE /HEAD/
         BYTE KIND /1/
         INTEGER*2 SIZE(2) /2, 3/
         CHARACTER*3 TAG(2) /'abc', 'def'/
      END STRUCTURE
      STRUCTURE /PAIR/
         INTEGER I, J
      END STRUCTURE
      STRUCTURE /EITHER/
         UNION
            MAP
               RECORD /PAIR/ P
            END MAP
            MAP
               INTEGER*2 W(2,2)
            END MAP
         END UNION
      END STRUCTURE
      STRUCTURE /ODD/
         BYTE B
         INTEGER N
      END STRUCTURE
      RECORD /HEAD/ H(2), G
      RECORD /PAIR/ Q, S(2)
      RECORD /EITHER/ E
      RECORD /ODD/ O, F
      BYTE RAW(5)
      COMMON /BOTH/ O
C     Passed to another type, which sees no gaps.
      H(2).SIZE(2) = 258
      H(2).TAG(1)(2:2) = 'X'
      CALL SHOW (H(2), 7)
      G = H(2)
      CALL SHOW (G.SIZE(2), 2)
      WRITE (6,'(1X,2I4,2A4)') G.SIZE, G.TAG
C     A scalar field as the start of an array.
      CALL COUNT (Q.I, 2)
      WRITE (6,'(1X,2I3)') Q.I, Q.J
C     One array of records by two names.
      K = 1
      S(1).I = 5
      CALL TWICE (S(1), S(K))
      WRITE (6,'(1X,2I3)') S(1).I, S(1).J
C     A record in a map.
      E.P.I = 65537
      E.P.J = 3
      WRITE (6,'(1X,4I3)') E.W
C     COMMON, seen as bytes elsewhere.
      O.B = 9
      O.N = 513
      CALL PEEK
C     An unformatted record holds the packed fields.
      F.B = 4
      F.N = 1027
      OPEN (1, STATUS='SCRATCH', FORM='UNFORMATTED')
      WRITE (1) F
      REWIND 1
      READ (1) RAW
      WRITE (6,'(1X,5I3)') RAW
      END

      SUBROUTINE SHOW (B, N)
      BYTE B(N)
      WRITE (6,'(1X,7I4)') B
      END

      SUBROUTINE COUNT (K, N)
      INTEGER K(N)
      DO I = 1, N
         K(I) = I
      END DO
      END

      SUBROUTINE TWICE (X, Y)
      STRUCTURE /PAIR/
         INTEGER I, J
      END STRUCTURE
      RECORD /PAIR/ X, Y
      X.I = X.I + 1
      X.J = Y.I
      END

      SUBROUTINE PEEK
      BYTE B(5)
      COMMON /BOTH/ B
      WRITE (6,'(1X,5I3)') B
      END
