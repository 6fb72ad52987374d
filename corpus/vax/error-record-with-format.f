C     Rows: VAX-067
C     Expected: model-derived from manual section 2.2.5.2.
      STRUCTURE /PAIR/
         INTEGER I, J
      END STRUCTURE
      RECORD /PAIR/ P
      WRITE (6,*) P
      END
