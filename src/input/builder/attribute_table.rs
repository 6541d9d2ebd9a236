//! Collects attributes as a reader finds them.

use crate::graph::{Attributes, ValueType};
use crate::input::fault::{Fault, Place, quoted};
use crate::input::text::numbers::{real_number, truth_value};

#[derive(Default)]
pub struct AttributeTable {
    attributes: Attributes,
    /// By attribute, its first value that is no weight, until `locate_faults` has found that value's line.
    faults: Vec<Option<Fault>>,
}

impl AttributeTable {
    /// A blank value is no value.
    pub fn add<'a>(&mut self, owner: u32, name: &str, value: &str, place: impl Into<Place<'a>>) {
        let value = if value.contains('\n') { value.trim() } else { value };
        if value.trim().is_empty() {
            return;
        }
        let (at, attribute) = self.attributes.named(name);
        attribute.push(owner, value);
        self.faults.resize(self.faults.len().max(at + 1), None);
        if self.faults[at].is_none() && attribute.first_non_weight.is_none() && !is_weight(value.trim()) {
            let cause = format!(
                "a weight is a number of zero or more, but this {} is {}",
                quoted(name),
                quoted(value)
            );
            self.faults[at] = Some(Fault::at(place, cause));
        }
    }

    pub fn declare(&mut self, name: &str, value_type: ValueType) {
        self.attributes.named(name).1.declared = Some(value_type);
    }

    pub fn declared(&self, name: &str) -> Option<ValueType> {
        self.attributes.find(name)?.declared
    }

    /// With the name for a type that GraphML, GEXF or XGMML uses.
    pub fn declare_as(&mut self, name: &str, type_name: Option<&str>) {
        self.declare(
            name,
            match &*type_name.unwrap_or_default().to_ascii_lowercase() {
                "" => return,
                "int" | "integer" | "long" | "short" => ValueType::Whole,
                "float" | "double" | "real" => ValueType::Real,
                "boolean" => ValueType::Truth,
                _ => ValueType::Text,
            },
        );
    }

    pub fn has(&self, name: &str) -> bool {
        self.attributes.find(name).is_some_and(|attribute| attribute.values().next().is_some())
    }

    pub fn set_default(&mut self, name: &str, value: &str) {
        self.attributes.named(name).1.default =
            Some(value.trim().into()).filter(|value: &String| !value.is_empty());
    }

    /// Drops what an earlier file gave under this name.
    pub fn forget(&mut self, name: &str) {
        self.attributes.named(name).1.clear();
    }

    /// To be called after each file, with its name and text.
    pub fn locate_faults(&mut self, file: &str, text: &str) {
        for (attribute, fault) in self.attributes.list_mut().iter_mut().zip(&mut self.faults) {
            if let Some(fault) = fault.take() {
                attribute.first_non_weight = fault.into_flaw(file, text);
            }
        }
    }

    /// The attributes, ready to be looked up.
    pub fn so_far(&mut self) -> &Attributes {
        self.attributes.finish();
        &self.attributes
    }

    pub fn finish(mut self) -> Attributes {
        self.attributes.finish();
        self.attributes
    }
}

fn is_weight(value: &str) -> bool {
    real_number(value)
        .or_else(|| truth_value(value))
        .is_some_and(|number| number >= 0.0 && number.is_finite())
}
