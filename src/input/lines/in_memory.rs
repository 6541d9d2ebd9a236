//! Lines that the Python package has at hand.

use super::layer::Layer;
use super::network::{self, LineNetwork};
use super::reference_system::ReferenceSystem;
use crate::graph::Way;
use crate::input::builder::Builder;
use crate::input::fault::Parsed;
use crate::{Control, Diagnostic, Error, LoadOptions};

const NAME: &str = "the table";

/// A layer's links. This is for the Python package alone, and may change in any release.
#[derive(Default)]
pub struct Joined {
    /// By vertex, east and north.
    pub places: Vec<[f64; 2]>,
    /// By link, in the order of travel.
    pub ends: Vec<[u32; 2]>,
    /// By link.
    pub features: Vec<u32>,
    /// By link.
    pub lengths: Vec<f64>,
    /// By link.
    pub are_two_way: Vec<bool>,
    /// By how much a length may be off.
    pub noise: f64,
    /// What to tell every user, those who use the lengths, and those who use the directions.
    pub diagnostics: [Vec<Diagnostic>; 3],
}

impl Joined {
    /// A geometry is well-known binary or text, or empty. An attribute has a name, and a value for each geometry.
    pub fn of(
        geometries: &[&[u8]],
        system: &str,
        attributes: &[(String, Vec<String>)],
        control: &Control,
    ) -> Result<Self, Error> {
        let options = &LoadOptions::default();
        let mut builder = Builder::new(options, control);
        let mut read = || -> Parsed<_> {
            let mut layer = Layer { system: ReferenceSystem::of(system), ..Layer::default() };
            geometries.iter().try_for_each(|geometry| layer.add_well_known(geometry))?;
            for (name, values) in attributes {
                let Some(at) = layer.declare(name, None, options) else { continue };
                (0..).zip(values).for_each(|(feature, value)| layer.describe(feature, at, value));
            }
            let (network, ids) = LineNetwork::of(layer, &mut builder)?;
            network.link(None, &mut builder).map(|()| (network, ids))
        };
        let (LineNetwork { stretches, .. }, ids) = read().map_err(|fault| fault.into_error(NAME, ""))?;
        let graph = builder.finish(ids.into(), NAME, "")?;
        let about_all = [graph.diagnostics(), &network::about(&graph)].concat();
        Ok(Self {
            places: stretches.places.into_iter().flatten().collect(),
            features: stretches.list.iter().map(|stretch| stretch.feature).collect(),
            lengths: stretches.list.iter().map(|stretch| stretch.length).collect(),
            are_two_way: graph.links.ways.iter().map(|&way| way == Way::Both).collect(),
            ends: graph.links.ends,
            noise: graph.links.noise,
            diagnostics: [about_all, graph.links.about_weights, graph.links.about_directions],
        })
    }
}
