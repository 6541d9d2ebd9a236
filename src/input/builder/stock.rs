//! The links of a table as they were read, from which each of several graphs takes its own.

use std::mem::take;

use hashbrown::HashMap;

use super::attribute_table::AttributeTable;
use super::weights::Weight;
use super::{Builder, DROPPED};
use crate::Diagnostic;
use crate::graph::{Attributes, Labels, Way};
use crate::input::fault::{Fault, Parsed};

pub struct Stock {
    labels: Labels,
    ends: Vec<[u32; 2]>,
    ways: Vec<Way>,
    /// Empty if no link has one.
    weights: Vec<f64>,
    weight_name: Option<String>,
    no_weights: Fault,
    no_directions: Option<Fault>,
    about_weights: Vec<Diagnostic>,
    about_directions: Vec<Diagnostic>,
    attributes: Attributes,
    is_two_mode: bool,
}

impl Stock {
    pub fn take_from(builder: &mut Builder, labels: Labels) -> Self {
        builder.about_weights.extend(builder.weights.settle_style());
        Self {
            labels,
            ends: take(&mut builder.ends),
            ways: take(&mut builder.ways),
            weights: builder.weights.take_values(),
            weight_name: builder.weight_name.take(),
            no_weights: builder.no_weights.clone(),
            no_directions: builder.no_directions.take(),
            about_weights: take(&mut builder.about_weights),
            about_directions: take(&mut builder.about_directions),
            attributes: take(&mut builder.edge_attributes).finish(),
            is_two_mode: builder.is_two_mode,
        }
    }

    /// Gives a new builder some `links`, as if the table had no others. Returns the vertices that those have.
    pub fn supply(&self, links: &[u32], builder: &mut Builder) -> Parsed<Labels> {
        let (mut vertices, mut numbers) = (Vec::new(), HashMap::new());
        numbers.insert(DROPPED, DROPPED);
        for link in links.iter().map(|&link| link as usize) {
            let ends = self.ends[link].map(|v| {
                *numbers.entry(v).or_insert_with(|| {
                    vertices.push(v);
                    vertices.len() as u32 - 1
                })
            });
            let weight = self.weights.get(link).filter(|weight| !weight.is_nan());
            builder.has_dropped_links |= ends.contains(&DROPPED);
            builder.link(
                ends,
                self.ways[link],
                weight.map_or(Weight::Missing, |&own| Weight::Number(own)),
                "",
            )?;
        }
        builder.edge_attributes = self.attributes_of(links);
        (builder.weight_name, builder.is_two_mode) = (self.weight_name.clone(), self.is_two_mode);
        (builder.no_weights, builder.no_directions) = (self.no_weights.clone(), self.no_directions.clone());
        builder.about_weights.clone_from(&self.about_weights);
        builder.about_directions.clone_from(&self.about_directions);
        Ok(self.labels.of_only(&vertices))
    }

    fn attributes_of(&self, links: &[u32]) -> AttributeTable {
        let mut table = AttributeTable::default();
        for attribute in self.attributes.list() {
            attribute.declared.inspect(|&value_type| table.declare(&attribute.name, value_type));
            let values = links.iter().zip(0..).filter_map(|(&link, own)| Some((own, attribute.get(link)?)));
            values.for_each(|(own, value)| table.add(own, &attribute.name, value, ""));
        }
        table
    }
}
