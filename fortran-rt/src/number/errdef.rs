//! OS/3's limits on errors, which a job set with the ERRDEF procedure (manual 11.3.4).
//!
//! Here the environment variable `FERROTRAN_ERRDEF` holds that procedure's arguments.

use super::indicators::{Fault, Tally};

const VARIABLE: &str = "FERROTRAN_ERRDEF";

/// The manual's defaults are illegible, so no count ends a run unless the user sets one.
const UNLIMITED: Tally = Tally {
    seen: 0,
    allowed: u64::MAX,
    printed: 5,
};

pub(super) struct Errdef {
    arithmetic: Tally,
    argument: Tally,
    counts_underflow: bool,
}

impl Errdef {
    const DEFAULT: Self = Self {
        arithmetic: UNLIMITED,
        argument: UNLIMITED,
        counts_underflow: false,
    };

    /// Panics if the variable is malformed, since a limit that was asked for would be lost.
    pub fn from_environment() -> Self {
        let text = std::env::var(VARIABLE).unwrap_or_default();
        Self::parse(&text).unwrap_or_else(|| {
            panic!("{VARIABLE} is {text:?}, not a list like FARITH=(10,5),FARG=(ALL,5),FUNDFLO=YES")
        })
    }

    fn parse(text: &str) -> Option<Self> {
        let text = text.to_ascii_uppercase();
        let words = text.split(['=', '(', ')', ',', ' ']);
        let mut words = words.filter(|word| !word.is_empty());
        let count = |word: Option<&str>| match word? {
            "ALL" => Some(u64::MAX),
            digits => digits.parse().ok(),
        };
        let mut errdef = Self::DEFAULT;
        while let Some(keyword) = words.next() {
            let class = match keyword {
                "FARITH" => &mut errdef.arithmetic,
                "FARG" => &mut errdef.argument,
                "FUNDFLO" if words.next() == Some("YES") => {
                    errdef.counts_underflow = true;
                    continue;
                }
                _ => return None,
            };
            class.allowed = count(words.next())?;
            class.printed = count(words.next())?;
        }
        Some(errdef)
    }

    /// The account that a fault is charged to, if it is counted at all.
    pub fn class_of(&mut self, fault: Fault) -> Option<&mut Tally> {
        match fault {
            Fault::Library(_) => Some(&mut self.argument),
            Fault::Underflow if !self.counts_underflow => None,
            _ => Some(&mut self.arithmetic),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Errdef, Fault};

    #[test]
    fn each_class_has_its_own_limits() {
        let limits = |text, fault| {
            let mut errdef = Errdef::parse(text).unwrap();
            errdef.class_of(fault).map(|it| (it.allowed, it.printed))
        };
        let text = "FARITH=(3,2), FARG=(ALL,50),FUNDFLO=YES";
        assert_eq!(limits(text, Fault::Underflow), Some((3, 2)));
        assert_eq!(limits(text, Fault::Library(251)), Some((u64::MAX, 50)));
        assert_eq!(limits("", Fault::Underflow), None);
        assert!(Errdef::parse("FARITH=(3)").is_none());
        assert!(Errdef::parse("FALIGN=(1,1)").is_none());
    }
}
