C Covers OS3-009 OS3-026
C Expected: model-derived from manual section 3.3.1, App. F: this is an
C error of severity 2.
      LOGICAL L
      L = .TRUE.
      K = L
      END
