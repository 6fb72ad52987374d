C     Stand-ins for routines of the VMS run-time library.
C     Expected: model-derived from what the routines are known to do.
      CHARACTER LINE*12, NOW*23
      INTEGER*2 LENGTH
      INTEGER STR$POSITION
      CALL LIB$GET_INPUT(LINE, 'Name: ', LENGTH)
      CALL STR$UPCASE(LINE, LINE)
      CALL LIB$PUT_OUTPUT(LINE(:LENGTH))
      CALL STR$CONCAT(LINE, 'AB', 'CD ', 'AB')
      CALL STR$TRIM(NOW, LINE, LENGTH)
      WRITE (6, '(A, 2I3)') LINE, LENGTH, STR$POSITION(LINE, 'AB', 2)
      IF (.NOT. LIB$GET_INPUT(LINE)) WRITE (6, '(A)') 'no more input'
      CALL LIB$DATE_TIME(NOW)
      WRITE (6, '(4A)') NOW(3:3), NOW(7:7), NOW(15:15), NOW(21:21)
      CALL LIB$GET_LUN(LUN)
      CALL LIB$GET_LUN(LUN2)
      WRITE (6, '(2I4)') LUN, LUN2
      CALL LIB$WAIT(0.0)
      CALL EXIT(1)
      END
