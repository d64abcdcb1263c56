//! Expressions, with the names in them resolved.

use super::{FieldId, Planner};
use crate::attr::{Attrs, Key};
use crate::expr::{self, mentions};
use crate::model::shape::is_lent;
use syn::{Expr, Ident};

#[derive(Clone)]
pub struct Formula<'a> {
    pub expr: &'a Expr,
    pub names: Vec<(Ident, Binding)>,
    /// Whether a writer can evaluate it only once the struct is written.
    pub is_late: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    /// By value if it is `Copy`. For a computed field, its number.
    Field(FieldId),
    /// Always by reference.
    Borrowed(FieldId),
    Param(usize),
    /// The position of an element in its list.
    Index,
}

impl Binding {
    pub fn field(self) -> Option<FieldId> {
        if let Self::Field(id) | Self::Borrowed(id) = self { Some(id) } else { None }
    }
}

impl Formula<'_> {
    /// Whether it is a function of fields or parameters.
    pub fn is_call(&self) -> bool {
        !self.names.is_empty() && matches!(expr::bare(self.expr), Expr::Call(_) | Expr::MethodCall(_) | Expr::Try(_))
    }

    pub fn uses_index(&self) -> bool {
        self.names.iter().any(|(_, binding)| *binding == Binding::Index)
    }
}

impl<'a> Planner<'a> {
    pub(super) fn formula(&self, expr: &'a Expr) -> Formula<'a> {
        let names = mentions(expr).into_iter().filter_map(|name| self.binding(&name).map(|binding| (name, binding)));
        Formula { expr, names: names.collect(), is_late: self.record.is_late(expr) }
    }

    pub(super) fn formula_at(&self, attrs: &'a Attrs, key: Key) -> Option<Formula<'a>> {
        attrs.expr(key).map(|expr| self.formula(expr))
    }

    pub(super) fn formulas_at(&self, attrs: &'a Attrs, key: Key) -> Option<Vec<Formula<'a>>> {
        attrs.exprs(key).map(|exprs| exprs.iter().map(|expr| self.formula(expr)).collect())
    }

    fn binding(&self, name: &Ident) -> Option<Binding> {
        let field = self.record.find(name).map(|field| Binding::Field(FieldId(field.index)));
        let param = || self.params.iter().position(|param| param.name == *name).map(Binding::Param);
        field.or_else(param).or((name == "index").then_some(Binding::Index))
    }

    /// Makes `argument` borrow from its field, and says whether it borrows at all: from that, or through a parameter.
    pub(super) fn lend(&self, argument: &mut Formula<'a>) -> bool {
        let (root, is_reference) = match expr::bare(argument.expr) {
            Expr::Reference(reference) => (expr::root(&reference.expr), true),
            other => (expr::name(other), false),
        };
        let Some((_, binding)) = argument.names.iter_mut().find(|(name, _)| Some(name) == root) else { return false };
        match *binding {
            Binding::Field(id) if is_reference && self.record.fields[id.0].computed().is_none() => {
                *binding = Binding::Borrowed(id);
                true
            }
            Binding::Param(position) => is_lent(&self.params[position].ty),
            _ => false,
        }
    }
}
