//! Structures: their layout, and the declarations and uses that are refused.

use super::{lower_as, routines_as, variable};
use crate::dialect::Dialect;
use crate::target::Target;

#[test]
fn fields_are_packed_and_maps_start_together() {
    let text = "STRUCTURE /S/|BYTE A|UNION|MAP|REAL*8 B|END MAP|MAP|INTEGER*2 C, %FILL|UNION|MAP\
                |BYTE D|END MAP|MAP|INTEGER E(2)|END MAP|END UNION|END MAP|END UNION|BYTE F\
                |END STRUCTURE|RECORD /S/ R|R.F = 1|END";
    let routines = routines_as(Dialect::Vax, Target::Vax, text);
    let record = variable(&routines[0], "R").ty.record().unwrap();
    let named = record.fields.iter().filter(|it| !it.name.starts_with('%'));
    let offsets: Vec<_> = named.map(|field| field.offset).collect();
    assert_eq!((offsets, record.size), (vec![0, 1, 1, 5, 5, 13], 14));
}

#[test]
fn each_fault_is_named() {
    #[rustfmt::skip]
    let faults = [
        ("RECORD /T/ X", "/T/ is not declared"),
        ("STRUCTURE /T/|RECORD /T/ X|END STRUCTURE", "/T/ is not declared"),
        ("STRUCTURE /S/|REAL X|END STRUCTURE", "declared twice"),
        ("STRUCTURE /T/|REAL X, X|END STRUCTURE", "already has a field"),
        ("STRUCTURE /T/|REAL X(N)|END STRUCTURE", "integer constant"),
        ("STRUCTURE /T/|REAL X(9999999)|END STRUCTURE", "too large"),
        ("STRUCTURE /T/|REAL X", "no END STRUCTURE"),
        ("STRUCTURE /T/|UNION|REAL X|END UNION|END STRUCTURE", "must be in a MAP"),
        ("STRUCTURE /T/|REAL X|UNION|END STRUCTURE", "still open"),
        ("MAP", "out of place"),
        ("R.J = 1", "has no field `J`"),
        ("X.I = 1", "`X` is not a record"),
        ("A.I = 1", "needs subscripts"),
        ("R = 1", "expected a record"),
        ("R = A", "expected a record"),
        ("K = R + 1", "whole record"),
        ("DATA R.I /1/", "cannot be in DATA"),
    ];
    for (statements, cause) in faults {
        let text =
            format!("STRUCTURE /S/|INTEGER I|END STRUCTURE|RECORD /S/ R, A(2)|{statements}|END");
        let (_, diagnostics) = lower_as(Dialect::Vax, Target::Vax, &text);
        let is_named = diagnostics
            .iter()
            .any(|it| it.is_error() && it.message.contains(cause));
        assert!(is_named, "{statements}: {diagnostics:?}");
    }
}
