//! The order in which a generator draws fields. A number that follows from later fields is drawn after them.

use super::{Field, FieldId, Record, Rule};
use std::collections::BTreeSet;

/// The fields that a number follows from, with those that they need.
pub struct Lead {
    /// In their order, without the last.
    pub before: Vec<FieldId>,
    pub last: FieldId,
    /// Whether the rules of the last use the number in turn.
    pub is_mutual: bool,
}

impl Record<'_> {
    /// The fields that `field` follows from, if it is a `calc` or a tag.
    pub fn causes(&self, field: &Field<'_>) -> Vec<FieldId> {
        match field.number().map(|number| &number.rule) {
            Some(Rule::Tag(target)) => vec![*target],
            Some(Rule::Calc(formula)) => formula.names.iter().filter_map(|(_, binding)| binding.field()).collect(),
            _ => Vec::new(),
        }
    }

    /// What to draw ahead of its turn for `number`. There is nothing if several of those fields must agree with it, since
    /// the number has to come first then.
    pub fn lead(&self, number: &Field<'_>, drawn: &BTreeSet<FieldId>) -> Option<Lead> {
        let (mut needed, mut open) = (BTreeSet::new(), self.causes(number));
        while let Some(id) = open.pop() {
            if id != number.id && !drawn.contains(&id) && needed.insert(id) {
                open.extend(self[id].uses.iter().filter(|used| **used < id));
            }
        }
        let (last, uses_number) = (needed.pop_last()?, |id: &FieldId| self[*id].uses.contains(&number.id));
        // The enum may lie in an option or a transform, where its tag is out of reach.
        let is_wrapped = self[last].is_optional || crate::model::shape::content_of(self[last].ty).is_some();
        let is_tag = matches!(number.number()?.rule, Rule::Tag(_));
        let is_possible = self[last].number().is_none() && !(is_tag && is_wrapped) && !needed.iter().any(uses_number);
        is_possible.then(|| Lead { before: needed.into_iter().collect(), last, is_mutual: uses_number(&last) })
    }
}
