//! Builds `syn` nodes. The printer adds the parentheses that their nesting needs.

use proc_macro2::{Literal, Span, TokenStream};
use syn::punctuated::Punctuated;
use syn::{BinOp, Expr, Ident, Stmt, UnOp};

/// Starts the names that only the printer sees. No name from FORTRAN has two underscores.
pub const MARKER: &str = "__";

/// Parses Rust that the emitter itself spelled, such as a type.
pub fn parse<T: syn::parse::Parse>(text: &str) -> T {
    syn::parse_str(text).unwrap_or_else(|error| panic!("the emitter spelled `{text}`: {error}"))
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A name, or a path such as `Array::from` or `item::<f32>`.
pub fn path(text: &str) -> Expr {
    if text.contains(':') {
        return Expr::Path(parse(text));
    }
    Expr::Path(syn::ExprPath {
        attrs: Vec::new(),
        qself: None,
        path: ident(text).into(),
    })
}

pub fn call(function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    path(function).call(arguments)
}

pub fn literal(token: Literal) -> Expr {
    Expr::Lit(syn::ExprLit {
        attrs: Vec::new(),
        lit: syn::Lit::new(token),
    })
}

/// A number spelled as a Rust literal, perhaps with a minus sign.
pub fn number(spelling: &str) -> Expr {
    match spelling.strip_prefix('-') {
        Some(magnitude) => number(magnitude).negated(),
        None => literal(
            spelling
                .parse()
                .unwrap_or_else(|_| panic!("`{spelling}` is no number")),
        ),
    }
}

pub fn integer(value: impl Into<i128>) -> Expr {
    let value: i128 = value.into();
    let magnitude = literal(Literal::u128_unsuffixed(value.unsigned_abs()));
    if value < 0 {
        magnitude.negated()
    } else {
        magnitude
    }
}

pub fn boolean(value: bool) -> Expr {
    let lit = syn::Lit::Bool(syn::LitBool::new(value, Span::call_site()));
    Expr::Lit(syn::ExprLit {
        attrs: Vec::new(),
        lit,
    })
}

pub fn string(text: &str) -> Expr {
    literal(Literal::string(text))
}

/// A tuple, even of one element.
pub fn tuple(elements: impl IntoIterator<Item = Expr>) -> Expr {
    let elems = elements.into_iter().collect();
    Expr::Tuple(syn::ExprTuple {
        attrs: Vec::new(),
        paren_token: Default::default(),
        elems,
    })
}

/// The one element, or a tuple of several.
pub fn one_or_tuple(mut elements: Vec<Expr>) -> Expr {
    if elements.len() == 1 {
        elements.remove(0)
    } else {
        tuple(elements)
    }
}

pub fn array(elements: impl IntoIterator<Item = Expr>) -> Expr {
    let elems = elements.into_iter().collect();
    Expr::Array(syn::ExprArray {
        attrs: Vec::new(),
        bracket_token: Default::default(),
        elems,
    })
}

pub fn repeat(element: Expr, count: Expr) -> Expr {
    Expr::Repeat(syn::ExprRepeat {
        attrs: Vec::new(),
        bracket_token: Default::default(),
        expr: Box::new(element),
        semi_token: Default::default(),
        len: Box::new(count),
    })
}

/// `start..`, `start..=end`, `..=end` or `..`.
pub fn range(start: Option<Expr>, end: Option<Expr>) -> Expr {
    let limits = match end {
        Some(_) => syn::RangeLimits::Closed(Default::default()),
        None => syn::RangeLimits::HalfOpen(Default::default()),
    };
    let (start, end) = (start.map(Box::new), end.map(Box::new));
    Expr::Range(syn::ExprRange {
        attrs: Vec::new(),
        start,
        limits,
        end,
    })
}

pub fn half_open(start: Expr, end: Expr) -> Expr {
    let (start, end) = (Some(Box::new(start)), Some(Box::new(end)));
    Expr::Range(syn::ExprRange {
        attrs: Vec::new(),
        start,
        limits: syn::RangeLimits::HalfOpen(Default::default()),
        end,
    })
}

fn is_arithmetic(op: BinOp) -> bool {
    use BinOp::{Add, Div, Mul, Rem, Sub};
    matches!(op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_))
}

pub fn binary(left: Expr, op: BinOp, right: Expr) -> Expr {
    // Few readers know that `a & b + c` adds first, and clippy asks for the parentheses.
    let is_bitwise = matches!(op, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_));
    let operand = |operand: Expr| match &operand {
        Expr::Binary(inner) if is_bitwise && is_arithmetic(inner.op) => {
            Box::new(Expr::Paren(syn::ExprParen {
                attrs: Vec::new(),
                paren_token: Default::default(),
                expr: Box::new(operand),
            }))
        }
        _ => Box::new(operand),
    };
    let (left, right) = (operand(left), operand(right));
    Expr::Binary(syn::ExprBinary {
        attrs: Vec::new(),
        left,
        op,
        right,
    })
}

pub fn assign(left: Expr, right: Expr) -> Expr {
    let (left, right) = (Box::new(left), Box::new(right));
    Expr::Assign(syn::ExprAssign {
        attrs: Vec::new(),
        left,
        eq_token: Default::default(),
        right,
    })
}

/// `name!(arguments)`. It is built as a call, which the printer lays out well and then corrects.
pub fn call_macro(name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    call(&format!("{MARKER}{name}"), arguments)
}

/// `name!(tokens)`.
pub fn invoke(name: &str, tokens: TokenStream) -> Expr {
    let delimiter = match name {
        "vec" => syn::MacroDelimiter::Bracket(Default::default()),
        _ => syn::MacroDelimiter::Paren(Default::default()),
    };
    let mac = syn::Macro {
        path: ident(name).into(),
        bang_token: Default::default(),
        delimiter,
        tokens,
    };
    Expr::Macro(syn::ExprMacro {
        attrs: Vec::new(),
        mac,
    })
}

pub fn closure<'n>(parameters: impl IntoIterator<Item = &'n str>, body: Expr) -> Expr {
    let mut closure: syn::ExprClosure = parse("|| ()");
    closure.inputs = parameters
        .into_iter()
        .map(|name| pattern(name, false))
        .collect();
    *closure.body = body;
    Expr::Closure(closure)
}

pub fn pattern(name: &str, mutable: bool) -> syn::Pat {
    if name == "_" {
        return syn::Pat::Wild(syn::PatWild {
            attrs: Vec::new(),
            underscore_token: Default::default(),
        });
    }
    let mutability = mutable.then(Default::default);
    syn::Pat::Ident(syn::PatIdent {
        attrs: Vec::new(),
        by_ref: None,
        mutability,
        ident: ident(name),
        subpat: None,
    })
}

pub fn bind(name: &str, mutable: bool, ty: Option<&str>, value: Option<Expr>) -> Stmt {
    let mut pat = pattern(name, mutable);
    if let Some(ty) = ty {
        let (inner, ty) = (Box::new(pat), Box::new(parse(ty)));
        pat = syn::Pat::Type(syn::PatType {
            attrs: Vec::new(),
            pat: inner,
            colon_token: Default::default(),
            ty,
        });
    }
    bind_pattern(pat, value)
}

/// `let [a, b] = array;`
pub fn bind_all(names: &[String], array: Expr) -> Stmt {
    let elems = names.iter().map(|name| pattern(name, false)).collect();
    bind_pattern(
        syn::Pat::Slice(syn::PatSlice {
            attrs: Vec::new(),
            bracket_token: Default::default(),
            elems,
        }),
        Some(array),
    )
}

fn bind_pattern(pat: syn::Pat, value: Option<Expr>) -> Stmt {
    let init = |value| syn::LocalInit {
        eq_token: Default::default(),
        expr: Box::new(value),
        diverge: None,
    };
    Stmt::Local(syn::Local {
        attrs: Vec::new(),
        let_token: Default::default(),
        modifiers: Default::default(),
        pat,
        init: value.map(init),
        semi_token: Default::default(),
    })
}

pub fn constant(name: &str, ty: &str, value: Expr) -> Stmt {
    let mut item: syn::ItemConst = parse(&format!("const {name}: {ty} = 0;"));
    *item.expr = value;
    Stmt::Item(syn::Item::Const(item))
}

pub fn block(stmts: Vec<Stmt>) -> syn::Block {
    syn::Block {
        brace_token: Default::default(),
        stmts,
    }
}

pub fn labelled_block(label: Option<&str>, stmts: Vec<Stmt>) -> Expr {
    Expr::Block(syn::ExprBlock {
        attrs: Vec::new(),
        label: label.map(self::label),
        block: block(stmts),
    })
}

/// The statements as one expression, without braces if they are one already.
pub fn block_expr(mut stmts: Vec<Stmt>) -> Expr {
    match stmts.pop() {
        Some(Stmt::Expr(only, None)) if stmts.is_empty() => only,
        last => labelled_block(None, stmts.into_iter().chain(last).collect()),
    }
}

pub fn const_block(value: Expr) -> Expr {
    let mut constant: syn::ExprConst = parse("const {}");
    constant.block.stmts.push(value.tail());
    Expr::Const(constant)
}

pub fn lifetime(label: &str) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{label}"), Span::call_site())
}

pub fn label(label: &str) -> syn::Label {
    syn::Label {
        name: lifetime(label),
        colon_token: Default::default(),
    }
}

pub fn for_loop(label: Option<&str>, variable: &str, values: Expr, body: Vec<Stmt>) -> Expr {
    Expr::ForLoop(syn::ExprForLoop {
        attrs: Vec::new(),
        label: label.map(self::label),
        for_token: Default::default(),
        pat: Box::new(pattern(variable, false)),
        in_token: Default::default(),
        expr: Box::new(values),
        body: block(body),
    })
}

pub fn returning(value: Option<Expr>) -> Expr {
    let expr = value.map(Box::new);
    Expr::Return(syn::ExprReturn {
        attrs: Vec::new(),
        return_token: Default::default(),
        expr,
    })
}

/// `Ok(value)`, or the `Result` that `value` was taken out of.
pub fn ok(value: Expr) -> Expr {
    match value {
        Expr::Try(unwrapped) => *unwrapped.expr,
        value => call("Ok", [value]),
    }
}

/// Postfix and prefix operators, so that nodes are built in the order that they are read.
pub trait Operators: Into<Expr> {
    fn call(self, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let (func, args) = (Box::new(self.into()), arguments.into_iter().collect());
        Expr::Call(syn::ExprCall {
            attrs: Vec::new(),
            func,
            paren_token: Default::default(),
            args,
        })
    }

    /// The name may end in a turbofish.
    fn method(self, name: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let (name, generics) = name.split_at(name.find(':').unwrap_or(name.len()));
        let args: Punctuated<_, _> = arguments.into_iter().collect();
        Expr::MethodCall(syn::ExprMethodCall {
            attrs: Vec::new(),
            receiver: Box::new(self.into()),
            dot_token: Default::default(),
            method: ident(name),
            turbofish: (!generics.is_empty()).then(|| parse(generics)),
            paren_token: Default::default(),
            args,
        })
    }

    fn field(self, name: &str) -> Expr {
        let (base, member) = (Box::new(self.into()), syn::Member::Named(ident(name)));
        Expr::Field(syn::ExprField {
            attrs: Vec::new(),
            base,
            dot_token: Default::default(),
            member,
        })
    }

    fn index(self, index: Expr) -> Expr {
        let (expr, index) = (Box::new(self.into()), Box::new(index));
        Expr::Index(syn::ExprIndex {
            attrs: Vec::new(),
            expr,
            bracket_token: Default::default(),
            index,
        })
    }

    fn borrowed(self, mutable: bool) -> Expr {
        let (mutability, expr) = (mutable.then(Default::default), Box::new(self.into()));
        Expr::Reference(syn::ExprReference {
            attrs: Vec::new(),
            and_token: Default::default(),
            mutability,
            expr,
        })
    }

    fn unary(self, op: UnOp) -> Expr {
        Expr::Unary(syn::ExprUnary {
            attrs: Vec::new(),
            op,
            expr: Box::new(self.into()),
        })
    }

    fn dereferenced(self) -> Expr {
        self.unary(UnOp::Deref(Default::default()))
    }

    fn negated(self) -> Expr {
        match self.into() {
            Expr::Unary(syn::ExprUnary {
                op: UnOp::Neg(_),
                expr,
                ..
            }) => *expr,
            other => other.unary(UnOp::Neg(Default::default())),
        }
    }

    fn inverted(self) -> Expr {
        match self.into() {
            Expr::Unary(syn::ExprUnary {
                op: UnOp::Not(_),
                expr,
                ..
            }) => *expr,
            other => other.unary(UnOp::Not(Default::default())),
        }
    }

    fn cast(self, ty: &str) -> Expr {
        let (expr, ty) = (Box::new(self.into()), Box::new(parse(ty)));
        Expr::Cast(syn::ExprCast {
            attrs: Vec::new(),
            expr,
            as_token: Default::default(),
            ty,
        })
    }

    /// With `?` after it, if it can fail.
    fn tried(self, fallible: bool) -> Expr {
        let expr = self.into();
        if !fallible {
            return expr;
        }
        Expr::Try(syn::ExprTry {
            attrs: Vec::new(),
            expr: Box::new(expr),
            question_token: Default::default(),
        })
    }

    fn statement(self) -> Stmt {
        Stmt::Expr(self.into(), Some(Default::default()))
    }

    /// As a statement with no semicolon: the value of a block, or a block-like expression.
    fn tail(self) -> Stmt {
        Stmt::Expr(self.into(), None)
    }
}

impl Operators for Expr {}
