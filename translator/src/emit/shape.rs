//! The runtime's view for each shape of array.

use syn::Expr as Code;

use super::rust::{self, Operators};
use super::scope::Scope;
use crate::ir::VarId;

pub enum Shape {
    /// One dimension, with its lower bound if that is not 1.
    Vector(Option<Code>),
    /// Two dimensions that start at 1, with the number of rows.
    Matrix(Code),
    /// The lower and upper bounds of each dimension.
    Grid(Vec<(Code, Code)>),
}

impl Shape {
    /// The plainest shape for these bounds. Text has only vectors from 1, and grids.
    fn new(mut bounds: Vec<(Code, Code)>, from_one: bool, text: bool) -> Self {
        match bounds.len() {
            1 if from_one => Self::Vector(None),
            1 if !text => Self::Vector(Some(bounds.remove(0).0)),
            2 if from_one && !text => Self::Matrix(bounds.remove(0).1),
            _ => Self::Grid(bounds),
        }
    }

    pub fn constant(bounds: &[(i64, i64)], text: bool) -> Self {
        let codes = bounds
            .iter()
            .map(|(lower, upper)| (rust::integer(*lower), rust::integer(*upper)));
        Self::new(
            codes.collect(),
            bounds.iter().all(|bound| bound.0 == 1),
            text,
        )
    }

    /// The type of the view of some storage.
    pub fn type_over(&self, storage: &str, text: bool) -> String {
        match self {
            Self::Grid(bounds) => format!(
                "{}<{storage}, {}>",
                if text { "Texts" } else { "Grid" },
                bounds.len()
            ),
            _ if text => format!("Texts<{storage}>"),
            Self::Vector(_) => format!("Vector<{storage}>"),
            Self::Matrix(_) => format!("Matrix<{storage}>"),
        }
    }

    pub fn overlay(self, raw: Code, ty: &str) -> Code {
        match self {
            Self::Vector(None) => raw.method(&format!("vector::<{ty}>"), []),
            Self::Vector(lower) => raw.method(&format!("vector_starting_at::<{ty}>"), lower),
            Self::Matrix(rows) => raw.method(&format!("matrix::<{ty}>"), [rows]),
            Self::Grid(bounds) => {
                raw.method(&format!("grid::<{ty}, {}>", bounds.len()), [pairs(bounds)])
            }
        }
    }
}

fn pairs(bounds: Vec<(Code, Code)>) -> Code {
    rust::array(
        bounds
            .into_iter()
            .map(|(lower, upper)| rust::tuple([lower, upper])),
    )
}

impl Scope<'_> {
    /// A variable's declared shape. The last upper bound is not evaluated, as nothing checks it.
    pub fn shape(&mut self, var: VarId) -> Shape {
        let variable = self.routine.variable(var);
        let from_one = variable
            .dimensions
            .iter()
            .all(|dimension| self.routine.constant_integer(&dimension.lower) == Some(1));
        let mut bounds = Vec::new();
        for (index, dimension) in variable.dimensions.iter().enumerate() {
            let lower = if from_one {
                rust::integer(1)
            } else {
                self.bound(&dimension.lower)
            };
            let upper = dimension
                .upper
                .as_ref()
                .filter(|_| index + 1 < variable.dimensions.len());
            bounds.push((
                lower,
                upper.map_or_else(|| rust::path("i32::MAX"), |upper| self.bound(upper)),
            ));
        }
        Shape::new(bounds, from_one, variable.ty.is_character())
    }

    /// A view of some storage; with a `length`, as an array of text.
    pub fn view(&mut self, shape: Shape, storage: Code, length: Option<Code>) -> Code {
        let (constructor, bounds) = match (shape, length.is_some()) {
            (Shape::Grid(bounds), true) => ("Texts::shaped", Some(pairs(bounds))),
            (_, true) => ("Texts::new", None),
            (Shape::Vector(None), _) => ("Vector::new", None),
            (Shape::Vector(lower), _) => ("Vector::starting_at", lower),
            (Shape::Matrix(rows), _) => ("Matrix::new", Some(rows)),
            (Shape::Grid(bounds), _) => ("Grid::new", Some(pairs(bounds))),
        };
        self.prelude_call(
            constructor,
            [storage].into_iter().chain(length).chain(bounds),
        )
    }
}
