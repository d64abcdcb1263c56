//! Expressions in attributes: which names they use, and their checked form.

mod mentions;
mod reach;
mod widen;

pub use mentions::mentions;
pub use reach::reach;
pub use widen::{number, value};

use syn::{BinOp, Expr, ExprLit, Ident, Lit, UnOp};

/// `expr` without parentheses, and without the invisible ones that `macro_rules!` adds.
pub fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expr,
    }
}

pub fn literal(expr: &Expr) -> Option<&Lit> {
    match bare(expr) {
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

/// The value of an integer or byte literal, with its sign.
pub fn integer(expr: &Expr) -> Option<i128> {
    match (bare(expr), literal(expr)) {
        (Expr::Unary(unary), _) if matches!(unary.op, UnOp::Neg(_)) => integer(&unary.expr)?.checked_neg(),
        (_, Some(Lit::Int(integer))) => integer.base10_parse().ok(),
        (_, Some(Lit::Byte(byte))) => Some(byte.value().into()),
        _ => None,
    }
}

/// The value of arithmetic on such literals.
pub fn constant(expr: &Expr) -> Option<i128> {
    let Expr::Binary(binary) = bare(expr) else { return integer(expr) };
    let (left, right) = (constant(&binary.left)?, constant(&binary.right)?);
    match binary.op {
        BinOp::Add(_) => left.checked_add(right),
        BinOp::Sub(_) => left.checked_sub(right),
        BinOp::Mul(_) => left.checked_mul(right),
        BinOp::Div(_) => left.checked_div(right),
        BinOp::Shl(_) => left.checked_mul(2_i128.checked_pow(right.try_into().ok()?)?),
        _ => None,
    }
}

/// Whether it is an integer literal that does not say its type.
pub fn is_untyped_integer(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Unary(unary) => is_untyped_integer(&unary.expr),
        other => matches!(literal(other), Some(Lit::Int(integer)) if integer.suffix().is_empty()),
    }
}

/// The name that it is, if it is just one.
pub fn name(expr: &Expr) -> Option<&Ident> {
    if let Expr::Path(path) = bare(expr) { path.path.get_ident() } else { None }
}

/// The `a` of `a.b[c]`.
pub fn root(expr: &Expr) -> Option<&Ident> {
    match bare(expr) {
        Expr::Field(field) => root(&field.base),
        Expr::Index(index) => root(&index.expr),
        other => name(other),
    }
}
