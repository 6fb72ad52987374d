//! The variables of a generated routine, and what may safely be stored in each.

use fastrand::Rng;

use super::{Features, pick};

/// No stored number, nor part of a complex one, is larger than this.
pub(super) const LIMIT: f64 = 1000.0;

/// Every character variable has at least this many characters.
pub(super) const SHORTEST: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Integer,
    Real,
    Double,
    Complex,
    Logical,
    Character,
}

impl Type {
    pub fn choose(rng: &mut Rng, features: Features) -> Self {
        match rng.u8(..12) {
            0..=2 => Self::Real,
            3 | 4 => Self::Double,
            5 => Self::Logical,
            6 if features.complex => Self::Complex,
            7 | 8 if features.characters => Self::Character,
            _ => Self::Integer,
        }
    }

    /// Numeric storage units in one element.
    pub fn words(self) -> usize {
        if matches!(self, Self::Double | Self::Complex) {
            2
        } else {
            1
        }
    }

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Integer => "INTEGER",
            Self::Real => "REAL",
            Self::Double => "DOUBLE PRECISION",
            Self::Complex => "COMPLEX",
            Self::Logical => "LOGICAL",
            Self::Character => "CHARACTER",
        }
    }

    /// The first letter of a name, which suits implicit typing where that can give the type.
    pub fn initial(self) -> char {
        match self {
            Self::Integer => 'M',
            Self::Real => 'X',
            Self::Double => 'D',
            Self::Complex => 'Z',
            Self::Logical => 'Q',
            Self::Character => 'C',
        }
    }
}

/// The types as which one piece of storage may be seen.
///
/// An integer that shares storage with a real is never negative, so its bits are a tiny real and
/// not a NaN. REAL never shares with DOUBLE PRECISION, whose low word can hold any bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Only(Type),
    IntegerAnd(Type),
    RealAndComplex,
}

impl Family {
    pub fn choose(rng: &mut Rng, features: Features) -> Self {
        match rng.u8(..8) {
            0 | 1 if features.retyping => Self::IntegerAnd(Type::Real),
            2 | 3 if features.retyping => Self::IntegerAnd(Type::Double),
            4 if features.retyping && features.complex => Self::RealAndComplex,
            _ => Self::Only(Type::choose(rng, features)),
        }
    }

    pub fn narrowest(self) -> Type {
        match self {
            Self::Only(only) => only,
            Self::IntegerAnd(_) => Type::Integer,
            Self::RealAndComplex => Type::Real,
        }
    }

    pub fn widest(self) -> Type {
        match self {
            Self::Only(widest) | Self::IntegerAnd(widest) => widest,
            Self::RealAndComplex => Type::Complex,
        }
    }

    pub fn member(self, rng: &mut Rng) -> Type {
        pick(rng, &[self.narrowest(), self.widest()])
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Dimension {
    pub lower: i32,
    pub extent: usize,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: String,
    pub ty: Type,
    pub family: Family,
    pub shape: Vec<Dimension>,
    pub writable: bool,
    /// Whether another name may reach its storage.
    pub shared: bool,
    pub dummy: bool,
}

impl Variable {
    /// A local with this many elements; one makes a scalar.
    pub fn new(rng: &mut Rng, name: String, ty: Type, family: Family, elements: usize) -> Self {
        let extents = match elements {
            1 => vec![],
            8 if rng.bool() => vec![2, 2, 2],
            4 | 6 | 8 | 10 | 12 if rng.bool() => vec![2, elements / 2],
            _ => vec![elements],
        };
        let shape = extents
            .into_iter()
            .map(|extent| Dimension {
                lower: pick(rng, &[1, 1, 1, 1, 1, 0, -2]),
                extent,
            })
            .collect();
        Self {
            name,
            ty,
            family,
            shape,
            writable: true,
            shared: false,
            dummy: false,
        }
    }

    pub fn elements(&self) -> usize {
        self.shape
            .iter()
            .map(|dimension| dimension.extent)
            .product()
    }

    pub fn words(&self) -> usize {
        self.elements() * self.ty.words()
    }

    /// Whether integers and reals see each other's bits here.
    pub fn punned(&self) -> bool {
        matches!(self.family, Family::IntegerAnd(_))
    }

    /// Whether `view` can be laid over this variable, starting at one of its elements. A wider
    /// type never goes over a narrower, where it could straddle two wide elements.
    pub fn can_hold(&self, view: &Self) -> bool {
        self.family == view.family
            && self.ty.words() >= view.ty.words()
            && self.words() >= view.words()
    }

    /// A random element at which `view` fits.
    pub fn start_for(&self, rng: &mut Rng, view: &Self) -> String {
        self.element(rng.usize(..=(self.words() - view.words()) / self.ty.words()))
    }

    /// The element at this position in storage order.
    pub fn element(&self, mut position: usize) -> String {
        self.followed_by(self.shape.iter().map(|dimension| {
            let subscript = dimension.lower + (position % dimension.extent) as i32;
            position /= dimension.extent;
            subscript.to_string()
        }))
    }

    pub fn declarator(&self) -> String {
        self.followed_by(
            self.shape
                .iter()
                .map(|&Dimension { lower, extent }| match lower {
                    1 => extent.to_string(),
                    _ => format!("{lower}:{}", lower + extent as i32 - 1),
                }),
        )
    }

    /// The name, and `list` in parentheses unless it is empty.
    pub fn followed_by(&self, list: impl IntoIterator<Item = String>) -> String {
        with_list(&self.name, &list.into_iter().collect::<Vec<_>>())
    }
}

pub(super) fn with_list(name: &str, list: &[String]) -> String {
    if list.is_empty() {
        name.to_owned()
    } else {
        format!("{name}({})", list.join(", "))
    }
}
