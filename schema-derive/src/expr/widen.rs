//! Rewrites arithmetic and indexing so that no input can make them panic or wrap.
//!
//! Arithmetic is done in `i128`, and narrowed, with a check, where a type is called for. The result uses `?`.
//! Closures and macro calls are left as they are.

use super::{bare, integer, literal};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{BinOp, Block, Expr, ExprBinary, ExprMethodCall, Ident, Lit, Stmt, UnOp};

/// `expr` as an `i128`.
pub fn number(expr: &Expr) -> TokenStream {
    let span = Span::call_site().located_at(expr.span());
    if let Some(constant) = integer(expr) {
        return Literal::i128_suffixed(constant).into_token_stream();
    }
    let expr = bare(expr);
    if let Some((name, operands)) = operation(expr) {
        let (name, operands) = (Ident::new(name, span), operands.into_iter().map(number));
        return quote_spanned!(span=> __p::#name(#(#operands),*)?);
    }
    match expr {
        Expr::Binary(binary) if is_arithmetic(expr) => {
            let (left, op, right) = (number(&binary.left), binary.op, number(&binary.right));
            quote!((#left #op #right))
        }
        Expr::MethodCall(call) if is_min_or_max(call) => {
            let (receiver, method, other) = (number(&call.receiver), &call.method, number(&call.args[0]));
            quote!(::core::cmp::Ord::#method(#receiver, #other))
        }
        Expr::If(_) | Expr::Match(_) | Expr::Block(_) => {
            let mut branching = expr.clone();
            rewrite_parts(&mut branching, number);
            quote!((#branching))
        }
        _ => {
            let leaf = value(expr);
            quote_spanned!(span=> __p::widen(&(#leaf)))
        }
    }
}

/// `expr` in its own type.
pub fn value(expr: &Expr) -> TokenStream {
    let span = Span::call_site().located_at(expr.span());
    match bare(expr) {
        _ if is_arithmetic(expr) => {
            let wide = number(expr);
            quote_spanned!(span=> __p::narrow(#wide)?)
        }
        Expr::Binary(binary)
            if is_comparison(binary.op) && (is_arithmetic(&binary.left) || is_arithmetic(&binary.right)) =>
        {
            let (left, op, right) = (number(&binary.left), binary.op, number(&binary.right));
            quote!((#left #op #right))
        }
        Expr::Cast(cast) if is_arithmetic(&cast.expr) => {
            let (wide, ty) = (number(&cast.expr), &cast.ty);
            quote_spanned!(span=> __p::narrow::<#ty>(#wide)?)
        }
        Expr::Index(index) if !matches!(bare(&index.index), Expr::Range(_)) => {
            let (items, position) = (value(&index.expr), number(&index.index));
            quote_spanned!(span=> (*(#items).__element(#position)?))
        }
        Expr::Binary(assignment) if let_out(assignment).is_some_and(|sum| is_arithmetic(&sum)) => {
            let (place, sum) = (&assignment.left, let_out(assignment).as_ref().map(value));
            quote!(#place = #sum)
        }
        _ => {
            let mut rewritten = expr.clone();
            rewrite_parts(&mut rewritten, value);
            rewritten.into_token_stream()
        }
    }
}

/// The `a + b` of `a += b`.
fn let_out(assignment: &ExprBinary) -> Option<Expr> {
    let op = match assignment.op {
        BinOp::AddAssign(_) => BinOp::Add(Default::default()),
        BinOp::SubAssign(_) => BinOp::Sub(Default::default()),
        BinOp::MulAssign(_) => BinOp::Mul(Default::default()),
        BinOp::DivAssign(_) => BinOp::Div(Default::default()),
        BinOp::RemAssign(_) => BinOp::Rem(Default::default()),
        BinOp::ShlAssign(_) => BinOp::Shl(Default::default()),
        BinOp::ShrAssign(_) => BinOp::Shr(Default::default()),
        _ => return None,
    };
    Some(Expr::Binary(ExprBinary { op, ..assignment.clone() }))
}

/// The checked function for `expr`, and its operands.
fn operation(expr: &Expr) -> Option<(&'static str, Vec<&Expr>)> {
    match expr {
        Expr::Binary(binary) => {
            let name = match binary.op {
                BinOp::Add(_) => "add",
                BinOp::Sub(_) => "sub",
                BinOp::Mul(_) => "mul",
                BinOp::Div(_) => "div",
                BinOp::Rem(_) => "rem",
                BinOp::Shl(_) => "shl",
                BinOp::Shr(_) => "shr",
                _ => return None,
            };
            Some((name, vec![&binary.left, &binary.right]))
        }
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) && literal(&unary.expr).is_none() => {
            Some(("neg", vec![&unary.expr]))
        }
        Expr::MethodCall(call) => {
            let methods = [("abs", 0), ("div_ceil", 1), ("next_multiple_of", 1), ("pow", 1)];
            let (name, _) =
                methods.into_iter().find(|(name, arity)| call.method == name && call.args.len() == *arity)?;
            Some((name, [&*call.receiver].into_iter().chain(&call.args).collect()))
        }
        _ => None,
    }
}

fn is_arithmetic(expr: &Expr) -> bool {
    match (bare(expr), operation(bare(expr))) {
        (_, Some((_, operands))) => !operands.into_iter().any(has_float),
        (Expr::Binary(binary), _) if matches!(binary.op, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_)) => {
            is_arithmetic(&binary.left) || is_arithmetic(&binary.right)
        }
        (Expr::MethodCall(call), _) if is_min_or_max(call) => {
            is_arithmetic(&call.receiver) || is_arithmetic(&call.args[0])
        }
        _ => false,
    }
}

fn has_float(expr: &Expr) -> bool {
    matches!(literal(expr), Some(Lit::Float(_)))
        || operation(bare(expr)).is_some_and(|(_, operands)| operands.into_iter().any(has_float))
}

fn is_min_or_max(call: &ExprMethodCall) -> bool {
    (call.method == "min" || call.method == "max") && call.args.len() == 1
}

fn is_comparison(op: BinOp) -> bool {
    matches!(op, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_))
}

type Rewrite = fn(&Expr) -> TokenStream;

fn replace(expr: &mut Expr, rewrite: Rewrite) {
    *expr = Expr::Verbatim(rewrite(expr));
}

/// For a place that calls for no type, such as a method's receiver.
fn untyped(expr: &Expr) -> TokenStream {
    if is_arithmetic(expr) { number(expr) } else { value(expr) }
}

/// Rewrites the direct parts of `expr`. Those that are its result, such as the arms of a `match`, get `result`.
fn rewrite_parts(expr: &mut Expr, result: Rewrite) {
    let as_value = |part: &mut Expr| replace(part, value);
    match expr {
        Expr::Paren(inner) => replace(&mut inner.expr, result),
        Expr::Group(inner) => replace(&mut inner.expr, |expr| {
            proc_macro2::Group::new(proc_macro2::Delimiter::Parenthesis, value(expr)).into_token_stream()
        }),
        Expr::Block(inner) => rewrite_block(&mut inner.block, result),
        Expr::If(choice) => {
            as_value(&mut choice.cond);
            rewrite_block(&mut choice.then_branch, result);
            choice.else_branch.iter_mut().for_each(|(_, otherwise)| rewrite_parts(otherwise, result));
        }
        Expr::Match(choice) => {
            replace(&mut choice.expr, untyped);
            for arm in &mut choice.arms {
                arm.guard.iter_mut().for_each(|(_, guard)| as_value(guard));
                arm.comma.get_or_insert_default();
                replace(&mut arm.body, result);
            }
        }
        Expr::MethodCall(call) => {
            replace(&mut call.receiver, untyped);
            call.args.iter_mut().for_each(as_value);
        }
        Expr::Binary(binary) => [&mut *binary.left, &mut *binary.right].into_iter().for_each(as_value),
        Expr::Range(range) => range.start.iter_mut().chain(&mut range.end).for_each(|end| as_value(end)),
        Expr::Call(call) => call.args.iter_mut().for_each(as_value),
        Expr::Array(array) => array.elems.iter_mut().for_each(as_value),
        Expr::Tuple(tuple) => tuple.elems.iter_mut().for_each(as_value),
        Expr::Struct(init) => init
            .fields
            .iter_mut()
            .filter(|field| field.colon_token.is_some())
            .for_each(|field| as_value(&mut field.expr)),
        Expr::Assign(assignment) => as_value(&mut assignment.right),
        Expr::ForLoop(repeated) => {
            as_value(&mut repeated.expr);
            rewrite_block(&mut repeated.body, value);
        }
        Expr::While(repeated) => {
            as_value(&mut repeated.cond);
            rewrite_block(&mut repeated.body, value);
        }
        Expr::Loop(repeated) => rewrite_block(&mut repeated.body, value),
        Expr::Field(inner) => as_value(&mut inner.base),
        Expr::Cast(inner) => as_value(&mut inner.expr),
        Expr::Let(inner) => as_value(&mut inner.expr),
        Expr::Reference(inner) => as_value(&mut inner.expr),
        Expr::Try(inner) => as_value(&mut inner.expr),
        Expr::Unary(inner) => as_value(&mut inner.expr),
        _ => {}
    }
}

fn rewrite_block(block: &mut Block, result: Rewrite) {
    let count = block.stmts.len();
    for (position, statement) in block.stmts.iter_mut().enumerate() {
        match statement {
            Stmt::Expr(tail, None) if position + 1 == count => replace(tail, result),
            Stmt::Expr(other, _) => replace(other, value),
            Stmt::Local(local) => {
                let rewrite = if matches!(local.pat, syn::Pat::Type(_)) { value } else { untyped };
                local.init.iter_mut().for_each(|init| replace(&mut init.expr, rewrite));
            }
            _ => {}
        }
    }
}
