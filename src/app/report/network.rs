//! The input's vertices and links with their attributes, and the scores as attributes beside those.

use std::borrow::Cow;
use std::rc::Rc;

use super::removed::{self, Baseline};
use crate::engine::scores::{Comparison, Items, LinkShares, Scoring, rise};
use crate::geo::Point;
use crate::graph::{Attribute, Attributes, COURSE, JUNCTION_ATTRIBUTES, ValueType, Way};
use crate::{Chance, Communities, Graph, Measure, Ranking, Significance, Street};

type Values<'a> = Box<dyn Fn(u32) -> Option<Cow<'a, str>> + 'a>;
/// A number for each vertex, or for each edge.
type Number<'a> = Rc<dyn Fn(u32) -> f64 + 'a>;

/// One attribute of all vertices, or of all edges. Numbers are spelled as XML needs them, and the finite ones as JSON does.
pub struct Field<'a> {
    pub name: String,
    pub value_type: ValueType,
    values: Values<'a>,
}

impl<'a> Field<'a> {
    pub fn get(&self, owner: u32) -> Option<Cow<'a, str>> {
        (self.values)(owner)
    }

    fn of_numbers(name: &str, number: impl Fn(u32) -> Option<f64> + 'a) -> Self {
        let values = move |owner| {
            number(owner).filter(|number| number.is_finite()).map(|number| format!("{number:?}").into())
        };
        Self { name: name.into(), value_type: ValueType::Real, values: Box::new(values) }
    }

    fn of_counts(name: &str, count: impl Fn(u32) -> Option<usize> + 'a) -> Self {
        let values = move |owner| count(owner).map(|count| count.to_string().into());
        Self { name: name.into(), value_type: ValueType::Whole, values: Box::new(values) }
    }

    /// As well-known text, for the formats that have no geometry of their own.
    fn of_lines(line: impl Fn(u32) -> Option<&'a [Point]> + 'a) -> Self {
        let values = move |edge| {
            let pairs = Vec::from_iter(line(edge)?.iter().map(|[x, y]| format!("{x:?} {y:?}")));
            Some(format!("LINESTRING ({})", pairs.join(", ")).into())
        };
        Self { name: COURSE.into(), value_type: ValueType::Text, values: Box::new(values) }
    }

    /// It has the type that the file declared if all values fit that, or else the narrowest that spells each as
    /// the file did. So `007` stays text.
    fn kept(attribute: &'a Attribute, owner_of: impl Fn(u32) -> u32 + 'a) -> Self {
        let fits =
            |value_type: &ValueType| attribute.values().all(|value| spelled(value, *value_type).is_some());
        let is_padded = |value: &str| {
            matches!(value.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9', ..] | [b'+', ..])
        };
        let is_name = ["label", "name"].contains(&&*attribute.name.to_ascii_lowercase());
        let is_long_id = |value: &str| value.len() > 18 && value.bytes().all(|byte| byte.is_ascii_digit());
        let value_type = match attribute.declared {
            Some(ValueType::Whole) => [ValueType::Whole, ValueType::Real].into_iter().find(fits),
            Some(declared) => Some(declared).filter(fits),
            None if is_name || attribute.values().any(|value| is_padded(value) || is_long_id(value)) => None,
            None => [ValueType::Whole, ValueType::Real, ValueType::Truth].into_iter().find(fits),
        };
        let value_type = value_type.unwrap_or(ValueType::Text);
        let values = move |owner| spelled(attribute.get(owner_of(owner))?, value_type);
        Self { name: attribute.name.clone(), value_type, values: Box::new(values) }
    }
}

fn spelled(value: &str, value_type: ValueType) -> Option<Cow<'_, str>> {
    Some(match value_type {
        ValueType::Text => value.into(),
        ValueType::Whole => value.trim().parse::<i64>().ok()?.to_string().into(),
        ValueType::Real => {
            format!("{:?}", value.trim().parse::<f64>().ok()?).replace("inf", "Infinity").into()
        }
        ValueType::Truth => match &*value.trim().to_ascii_lowercase() {
            "true" | "1" => "true".into(),
            "false" | "0" => "false".into(),
            _ => return None,
        },
    })
}

fn kept<'a>(attributes: &'a Attributes, owner_of: impl Fn(u32) -> u32 + Clone + 'a) -> Vec<Field<'a>> {
    let field = |attribute: &'a Attribute| {
        attribute.values().next().map(|_| Field::kept(attribute, owner_of.clone()))
    };
    attributes.list().iter().filter_map(field).collect()
}

/// A ranking, with the name of its attribute and any earlier scores.
pub struct Scored {
    pub name: String,
    pub ranking: Ranking,
    pub comparison: Option<Comparison>,
}

pub struct ScoredNetwork<'a> {
    pub graph: &'a Graph,
    pub is_directed: bool,
    /// What has been removed, in words.
    pub removed: Option<String>,
    pub baseline: Option<Baseline<'a>>,
    /// The ends of each link. In a directed network, one that goes both ways is here twice.
    pub edges: Vec<[u32; 2]>,
    pub own_fields: Vec<Field<'a>>,
    pub vertex_fields: Vec<Field<'a>>,
    pub edge_fields: Vec<Field<'a>>,
    /// How many of the last `vertex_fields` are scores.
    pub vertex_scores: usize,
    pub scores_edges: bool,
    /// By edge.
    link_of: Rc<[u32]>,
}

impl<'a> ScoredNetwork<'a> {
    /// There is at least one of the `scores`. The edges that were removed are left out, unless it `marks_removed` ones.
    pub fn new(
        graph: &'a Graph,
        scores: &'a [Scored],
        baseline: Option<Baseline<'a>>,
        marks_removed: bool,
    ) -> Self {
        let (links, is_scored_one_way) = (&graph.links, scores[0].ranking.scoring().directed);
        let is_directed = is_scored_one_way || graph.states_directions && links.ways.contains(&Way::Forward);
        let (mut edges, mut link_of) = (Vec::new(), Vec::new());
        for ((&[u, v], way), link) in links.ends.iter().zip(&links.ways).zip(0..) {
            let times = match (way, is_directed) {
                _ if !marks_removed && graph.removal.has_link(link, [u, v]) => 0,
                (Way::PairTotal, true) | (Way::ArcTotal, false) => 0,
                (Way::Both, true) if u != v => 2,
                _ => 1,
            };
            edges.extend([[u, v], [v, u]].into_iter().take(times));
            link_of.resize(edges.len(), link);
        }
        let links_of_edges: Rc<[u32]> = link_of.into();
        let link_of = links_of_edges.clone();
        let link_of = move |edge: u32| link_of[edge as usize];
        let mut network = Self {
            graph,
            is_directed,
            removed: removed::in_words(graph, baseline),
            baseline,
            edges,
            own_fields: kept(&graph.own_attributes, |owner| owner),
            vertex_fields: kept(&graph.vertex_attributes, |v| v),
            edge_fields: kept(&links.attributes, link_of.clone()),
            vertex_scores: 0,
            scores_edges: matches!(scores[0].ranking.scoring().items, Items::Edges(_)),
            link_of: links_of_edges,
        };
        let bent_line = move |link: u32| graph.geometry.as_ref()?.bent_line(link, links.ends[link as usize]);
        if (0..links.ends.len() as u32).any(|link| bent_line(link).is_some()) {
            network.edge_fields.push(Field::of_lines(move |edge| bent_line(link_of(edge))));
        }
        let derived =
            JUNCTION_ATTRIBUTES.into_iter().filter(|name| graph.vertex_attributes.find(name).is_none());
        network
            .vertex_fields
            .extend(derived.filter_map(|name| Some(Field::kept(graph.vertex_attribute(name)?, |v| v))));
        if network.edge_fields.is_empty() && links.has_weights || graph.is_of_lines() {
            network.keep_weights();
        }
        network.keep_names();
        if let Some(removed) = network.removed.clone() {
            let values = Box::new(move |_| Some(removed.clone().into()));
            replace(
                &mut network.own_fields,
                Field { name: "removed".into(), value_type: ValueType::Text, values },
            );
        }
        if marks_removed && !graph.removal.is_empty() {
            let link_of = network.link_of.clone();
            let is_removed = move |link: u32| graph.removal.has_link(link, links.ends[link as usize]);
            let values =
                Box::new(move |edge: u32| Some(is_removed(link_of[edge as usize]).to_string().into()));
            replace(
                &mut network.edge_fields,
                Field { name: "removed".into(), value_type: ValueType::Truth, values },
            );
        }
        for scored @ Scored { ranking, .. } in scores {
            for (name, number) in network.numbers_of(scored) {
                let field = Field::of_numbers(&name, move |owner| Some(number(owner)));
                match ranking.scoring().items {
                    Items::Edges(_) => replace(&mut network.edge_fields, field),
                    _ => network.add_vertex_score(field),
                }
            }
            network.add_rank_before(scored);
            network.add_streets(scored);
        }
        network
    }

    fn add_rank_before(&mut self, Scored { name, ranking, comparison }: &'a Scored) {
        let Some(other) = comparison.as_ref().filter(|own| own.matching.is_some()) else { return };
        let name = format!("{name}_rank_before");
        if !self.scores_edges {
            return self.add_vertex_score(Field::of_counts(&name, |v| other.rank_before(v)));
        }
        let shares = LinkShares::new(self.graph, ranking.scoring());
        let links = self.edges.iter().zip(self.link_of.iter());
        let ranks =
            Vec::from_iter(links.map(|(&ends, &link)| other.rank_before(shares.edge(link as usize, ends)?)));
        replace(&mut self.edge_fields, Field::of_counts(&name, move |edge| ranks[edge as usize]));
    }

    pub fn add_chance(&mut self, found: &'a Significance, ranking: &'a Ranking) {
        for (at, name) in Chance::NAMES.into_iter().enumerate() {
            self.add_vertex_score(Field::of_numbers(name, move |v| {
                found.on_scale_of(ranking, v as usize)?.values()[at]
            }));
        }
    }

    /// The mark stands before the scores, since it says nothing of the lines at a vertex.
    pub fn add_bottlenecks(&mut self, marked: Vec<usize>) {
        let values = Box::new(move |v: u32| Some(marked.contains(&(v as usize)).to_string().into()));
        let field = Field { name: "bottleneck".into(), value_type: ValueType::Truth, values };
        self.vertex_fields.retain(|other| other.name != field.name);
        self.vertex_fields.insert(self.vertex_fields.len() - self.vertex_scores, field);
    }

    /// Those within one of several radii have that after their names, as the score has.
    fn add_streets(&mut self, Scored { name, ranking, .. }: &'a Scored) {
        let radius = name.trim_start_matches("edge_betweenness");
        for (at, measure) in
            Street::NAMES.into_iter().enumerate().filter(|_| ranking.scoring().streets.is_some())
        {
            let (link_of, name) = (self.link_of.clone(), format!("{measure}{radius}"));
            let street = move |edge: u32| ranking.street(link_of[edge as usize] as usize);
            let field = match at {
                0 => Field::of_counts(&name, move |edge| Some(street(edge)?.reach)),
                _ => Field::of_numbers(&name, move |edge| Some(street(edge)?.values()[at])),
            };
            replace(&mut self.edge_fields, field);
        }
    }

    /// Weights that no attribute holds become one.
    pub fn keep_weights(&mut self) {
        let (graph, link_of) = (self.graph, self.link_of.clone());
        let Some(weights) = graph.links.weights.as_ref().ok().filter(|_| self.weight_field().is_none())
        else {
            return;
        };
        let mut name = String::from("weight");
        while self.edge_fields.iter().any(|field| field.name.eq_ignore_ascii_case(&name)) {
            name += "_1";
        }
        let weight = move |edge: u32| weights.get(link_of[edge as usize] as usize).copied();
        self.edge_fields.push(Field::of_numbers(&name, weight));
    }

    /// The name of the first attribute that has the weights of all edges, loops aside.
    pub fn weight_field(&self) -> Option<&str> {
        let weights = self.graph.links.weights.as_ref().ok().filter(|weights| !weights.is_empty())?;
        let has_weights = |field: &&Field| {
            let number = |edge: u32| field.get(edge)?.parse().ok();
            let mut edges = self.edges.iter().zip(self.link_of.iter()).zip(0..);
            edges.all(|(([u, v], &link), edge)| u == v || number(edge) == Some(weights[link as usize]))
        };
        self.edge_fields.iter().find(has_weights).map(|field| &field.name[..])
    }

    pub fn link_of(&self, edge: u32) -> u32 {
        self.link_of[edge as usize]
    }

    /// Whether an edge is the second of the two that a link gives which goes both ways.
    pub fn is_way_back(&self, edge: u32) -> bool {
        self.edges[edge as usize] != self.graph.links.ends[self.link_of[edge as usize] as usize]
    }

    fn add_vertex_score(&mut self, field: Field<'a>) {
        replace(&mut self.vertex_fields, field);
        self.vertex_scores += 1;
    }

    /// An edge that links two communities is in neither.
    pub fn add_communities(&mut self, communities: &'a Communities) {
        self.add_vertex_score(Field::of_counts("community", |v| Some(communities.as_slice()[v as usize])));
        let within = Vec::from_iter(self.edges.iter().map(|&ends| communities.of_edge(ends)));
        replace(&mut self.edge_fields, Field::of_counts("community", move |edge| within[edge as usize]));
    }

    /// They stand before the scores. An attribute of that name stays as the file gave it.
    pub fn add_degrees(&mut self, degrees: &'a [u32]) {
        if self.vertex_fields.iter().all(|field| field.name != "degree") {
            let field = Field::of_counts("degree", |v| Some(degrees[v as usize] as usize));
            self.vertex_fields.insert(self.vertex_fields.len() - self.vertex_scores, field);
        }
    }

    /// Names that neither the ids nor an attribute hold become one.
    fn keep_names(&mut self) {
        let (labels, vertices) = (&self.graph.labels, || self.graph.adjacency.vertices());
        let is_held = |field: Option<&Field>| {
            vertices().all(|v| {
                field.and_then(|field| field.get(v)).unwrap_or_else(|| labels.ids.get(v as usize))
                    == labels.exact(v as usize)
            })
        };
        let is_name = |field: &&Field| ["label", "name"].contains(&&*field.name.to_ascii_lowercase());
        let is_free = |name: &&str| self.vertex_fields.iter().all(|field| field.name != *name);
        if !is_held(None) && !self.vertex_fields.iter().filter(is_name).any(|field| is_held(Some(field))) {
            let name = ["label", "name"].into_iter().find(is_free).unwrap_or("vertex").into();
            let values = Box::new(|v: u32| Some(labels.exact(v as usize)));
            replace(&mut self.vertex_fields, Field { name, value_type: ValueType::Text, values });
        }
    }

    /// What a ranking says of each vertex or edge, with the names of the attributes.
    fn numbers_of(&self, Scored { name, ranking, comparison }: &'a Scored) -> Vec<(String, Number<'a>)> {
        let scoring = ranking.scoring();
        let now = |of_item: Number<'a>| self.shared_out(self.graph, scoring, of_item);
        let score = now(Rc::new(|item| ranking.score_of(item)));
        let mut numbers = vec![(name.into(), score.clone())];
        if scoring.shows_intervals && scoring.measure != Measure::Degree {
            numbers.push((format!("{name}_low"), now(Rc::new(|item| ranking.interval_of(item).low))));
            numbers.push((format!("{name}_high"), now(Rc::new(|item| ranking.interval_of(item).high))));
        }
        if let Some((Baseline { graph, .. }, both)) = self.baseline.zip(comparison.as_ref()) {
            let (before, change): (Number, Number) = match (&both.matching, &both.before) {
                // A link's share of its edge changes when one beside it is closed.
                (None, earlier) if scoring.is_of_edges() => {
                    let before =
                        self.shared_out(graph, earlier.scoring(), Rc::new(|item| earlier.score_of(item)));
                    (before.clone(), Rc::new(move |edge| rise(before(edge), score(edge))))
                }
                // No format is given a number that is not finite.
                _ => (
                    now(Rc::new(|item| both.score_before(item).unwrap_or(f64::NAN))),
                    now(Rc::new(|item| both.change(item))),
                ),
            };
            numbers.extend([(format!("{name}_before"), before), (format!("{name}_change"), change)]);
        }
        numbers
    }

    /// From a number for each scored edge to one for each of `edges`. Vertices keep their own.
    fn shared_out(&self, graph: &Graph, scoring: &Scoring, of_item: Number<'a>) -> Number<'a> {
        let Items::Edges(_) = scoring.items else { return of_item };
        let shares = LinkShares::new(graph, scoring);
        let links = self.edges.iter().zip(self.link_of.iter());
        let parts = Vec::from_iter(links.map(|(&ends, &link)| shares.part(link as usize, ends, &*of_item)));
        Rc::new(move |edge| parts[edge as usize])
    }
}

/// Scores from an earlier run give way to the new ones.
fn replace<'a>(fields: &mut Vec<Field<'a>>, new: Field<'a>) {
    fields.retain(|field| field.name != new.name);
    fields.push(new);
}
