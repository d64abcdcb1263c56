//! The fields of a struct or a variant, and their source text.

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// A value at its own place.
    Inline,
    /// It takes the rest of its range.
    Rest,
    Computed,
    /// The first of a group of bit fields.
    FirstBits,
    LaterBits,
    /// The target of an offset, at its own place.
    Target,
    /// The target of an offset, in a region.
    Placed,
    Region,
    Padding,
    /// A field that takes no padding and bounds no range: one that is skipped, or that chooses its variant.
    OffWire,
}

pub struct Field {
    pub name: String,
    pub ty: String,
    pub keys: Vec<String>,
    pub role: Role,
}

#[derive(Default)]
pub struct Record {
    pub keys: Vec<String>,
    pub fields: Vec<Field>,
    /// The parameters and fields that expressions may name.
    pub operands: Vec<String>,
    /// How many fields must stay first.
    pub pinned: usize,
}

impl Field {
    pub fn new(name: &str, ty: &str, role: Role) -> Self {
        Self { name: name.into(), ty: ty.into(), keys: Vec::new(), role }
    }

    pub fn with(mut self, key: impl Into<String>) -> Self {
        self.keys.push(key.into());
        self
    }

    /// Whether a range can begin or end with it.
    pub fn is_edge(&self) -> bool {
        !matches!(self.role, Role::Placed | Role::OffWire | Role::FirstBits | Role::LaterBits)
    }
}

impl Record {
    /// The positions at which a field can be inserted.
    pub fn joints(&self) -> Vec<usize> {
        let is_joint = |at: &usize| self.fields.get(*at).is_none_or(|field| field.role != Role::LaterBits);
        (self.pinned..=self.fields.len()).filter(is_joint).collect()
    }

    pub fn body(&self, indent: &str) -> String {
        let inner = format!("{indent}    ");
        let line = |field: &Field| format!("{}{inner}{}: {},\n", attribute(&field.keys, &inner), field.name, field.ty);
        format!("{{\n{}{indent}}}", self.fields.iter().map(line).collect::<String>())
    }

    pub fn blind_body(&self) -> String {
        let fields: Vec<_> = self.fields.iter().map(|field| format!("{}: dice.any()", field.name)).collect();
        format!("{{ {} }}", fields.join(", "))
    }
}

pub fn attribute(keys: &[String], indent: &str) -> String {
    if keys.is_empty() { String::new() } else { format!("{indent}#[schema({})]\n", keys.join(", ")) }
}
