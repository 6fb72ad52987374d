C     Rows: VAX-013 VAX-072 VAX-151 VAX-154
C     Expected: model-derived from manual section 1.4.2, 5.10, D.4.3;
C       the error numbers are recalled.
      INCLUDE '($FORIOSDEF)'
      INCLUDE '($SSDEF)/NOLIST'
      CHARACTER*3 TEXT /'1x3'/
      OPEN (3, FILE='ABSENT', STATUS='OLD', IOSTAT=IOS)
      CALL ERRSNS (NUMBER, , , IUNIT)
      WRITE (6,10) IOS, NUMBER, IUNIT, IOS .EQ. FOR$IOS_FILNOTFOU
      READ (TEXT,'(I3)',IOSTAT=IOS) K
      READ (TEXT,'(Y3)',IOSTAT=JOS) K
      WRITE (6,10) IOS, JOS, SS$_NORMAL, IOS .EQ. FOR$IOS_INPCONERR
10    FORMAT (1X,3I3,L2)
      STOP 'done'
      END
