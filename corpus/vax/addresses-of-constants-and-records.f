C     Rows: VAX-064 VAX-077 VAX-078 VAX-079 VAX-152
C     Expected: model-derived from manual section 4.15.3, 5.1, 6.1.2;
C       that an omitted argument has the address 0 is recalled.
      PROGRAM LINKS
      STRUCTURE /NODE/
         INTEGER NEXT
         CHARACTER*3 NAME
      END STRUCTURE
      STRUCTURE /LAST/
         UNION
            MAP
               INTEGER WHOLE /65537/
            END MAP
            MAP
               INTEGER*2 LOW /7/
            END MAP
         END UNION
      END STRUCTURE
      RECORD /NODE/ SAMPLE
      RECORD /LAST/ L
      INTEGER HEAD, FRESH
      K = 2
      CALL MAYBE (5)
      CALL MAYBE (K + 4)
      CALL MAYBE (K)
      CALL TWO (, 1)
      CALL TEXT ('abc')
      HEAD = 0
      DO I = 1, 3
         CALL LIB$GET_VM (SIZEOF(SAMPLE), FRESH)
         CALL FILL (%VAL(FRESH), HEAD, I)
         HEAD = FRESH
      END DO
      DO WHILE (HEAD .NE. 0)
         CALL VISIT (%VAL(HEAD), HEAD)
      END DO
      WRITE (6,'(1X,I6)') L.WHOLE
      END

      SUBROUTINE TWO (I, J)
      CALL MAYBE (I)
      CALL MAYBE (J)
      END

      SUBROUTINE MAYBE (I)
      IF (%LOC(I) .EQ. 0) THEN
         WRITE (6,'(1X,A)') 'omitted'
      ELSE
         WRITE (6,'(1X,I2)') I
      END IF
      END

      SUBROUTINE TEXT (S)
      CHARACTER*(*) S
      CALL SECOND (%VAL(%LOC(S) + 1))
      END

      SUBROUTINE SECOND (B)
      BYTE B
      WRITE (6,'(1X,A1)') B
      END

      SUBROUTINE FILL (N, NEXT, I)
      STRUCTURE /NODE/
         INTEGER NEXT
         CHARACTER*3 NAME
      END STRUCTURE
      RECORD /NODE/ N
      N.NEXT = NEXT
      WRITE (N.NAME,'(A,I1)') 'no', I
      END

      SUBROUTINE VISIT (N, NEXT)
      STRUCTURE /NODE/
         INTEGER NEXT
         CHARACTER*3 NAME
      END STRUCTURE
      RECORD /NODE/ N
      WRITE (6,'(1X,A)') N.NAME
      NEXT = N.NEXT
      END
