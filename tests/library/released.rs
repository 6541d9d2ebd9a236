//! A program written against the released interface. It uses every public item, and is only ever
//! added to: if it stops compiling, so does somebody's program.

use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::num::NonZeroUsize;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::time::Duration;

use shatterbc::{
    Advice, Control, Diagnostic, Entry, Error, Format, Graph, Kernel, LoadOptions, Measure, Options,
    Progress, Ranking, Reductions, Repeats, Scale, Severity, Stage,
};

fn is_plain_data<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_choice<T: Copy + Debug + Default + Eq>() {}
fn is_error<T: std::error::Error + Display + Send + Sync + 'static>() {}

#[used]
static TRAITS: [fn(); 14] = [
    is_plain_data::<Graph>,
    is_plain_data::<Ranking>,
    is_plain_data::<Entry>,
    is_plain_data::<Options>,
    is_plain_data::<LoadOptions>,
    is_plain_data::<Progress>,
    is_plain_data::<Control>,
    is_plain_data::<Format>,
    is_choice::<Measure>,
    is_choice::<Scale>,
    is_choice::<Kernel>,
    is_choice::<Reductions>,
    is_choice::<Repeats>,
    is_error::<Error>,
];

const ROADS: &str = "from,to,km\na,b,2\nb,c,2\na,c,5\nc,c,1\n";

fn roads() -> Graph {
    let mut options = LoadOptions::default();
    options.format = Some(Format::Csv);
    options.columns = Some(["from".to_string(), "to".to_string()]);
    options.header = Some(true);
    options.weight = Some("km".to_string());
    options.labels = None::<PathBuf>;
    options.min_weight = Some(0.5);
    options.layer = None::<String>;
    options.snap = None::<f64>;
    options.encoding = None::<String>;
    options.repeats = Repeats::Shortest;
    shatterbc::parse(ROADS.as_bytes(), "roads", &options).unwrap()
}

#[test]
fn a_graph_is_loaded_and_asked_about() {
    let graph = roads();
    let (name, told): (Option<Cow<str>>, &[Diagnostic]) = (graph.name(1), graph.diagnostics());
    assert_eq!((graph.vertex_count(), graph.edge_count(), name.as_deref()), (3, 3, Some("b")));
    assert_eq!((graph.find("c").unwrap(), graph.name(3), told.len()), (2, None, graph.diagnostics().len()));
    let (attribute, has_directions): (Option<&str>, bool) =
        (graph.attribute(0, "population"), graph.declares_directions());
    assert_eq!((attribute, has_directions), (None, false));
    let sample =
        shatterbc::load(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/sample.mtx"), &LoadOptions::default());
    assert_eq!(sample.unwrap().vertex_count(), 33);
}

#[test]
fn formats_and_reductions_go_by_their_names() {
    use Format::*;
    let formats = [
        MatrixMarket,
        Metis,
        Dimacs,
        EdgeList,
        Csv,
        Tsv,
        Xlsx,
        Gml,
        GraphMl,
        Gexf,
        Pajek,
        Sif,
        Matrix,
        AdjacencyList,
        Json,
        Dot,
        Dl,
        Tntp,
        Xgmml,
        Lgl,
        Parquet,
        GeoJson,
        GeoPackage,
        Shapefile,
        Wkt,
    ];
    let names = "mtx metis dimacs edgelist csv tsv xlsx gml graphml gexf pajek sif matrix adjlist json dot dl tntp xgmml lgl \
                 parquet geojson gpkg shp wkt";
    assert_eq!(Vec::from_iter(names.split(' ').map(|name| name.parse::<Format>().unwrap())), formats);
    for name in ["auto", "none", "odbasic"] {
        assert_eq!(name.parse::<Reductions>().unwrap().to_string(), name);
    }
}

#[test]
fn every_option_is_set_and_every_result_is_read() {
    let (folder, mut options) = (tempfile::tempdir().unwrap(), Options::default());
    options.measure = Measure::Betweenness;
    options.directed = false;
    options.weighted = true;
    options.invert_weights = false;
    options.group = Vec::<usize>::new();
    options.approx = None::<f64>;
    options.within = None::<f64>;
    options.top = None::<usize>;
    options.only_top = None::<usize>;
    options.time_limit = None::<Duration>;
    options.seed = 7u64;
    options.checkpoint = Some(folder.path().join("saved"));
    options.reductions = Reductions::default();
    options.scale = Scale::Ordered;
    options.kernel = Kernel::Auto;
    options.threads = NonZeroUsize::new(1);

    let mut last = Progress::default();
    let ranking: Ranking =
        shatterbc::analyze_with(&roads(), &options, &Control::default(), |progress| last = progress.clone())
            .unwrap();
    let Progress { fraction, elapsed, remaining, diagnostics, .. } = last;
    assert_eq!((fraction, remaining, diagnostics), (1.0, Some(Duration::ZERO), vec![]));
    assert!(elapsed > Duration::ZERO && !ranking.is_estimate());
    assert!(ranking.samples() == 0 && !ranking.has_stopped_early());
    assert!(ranking.entries().all(|entry| entry.low == entry.score && entry.high == entry.score));
    let Entry { rank, vertex, target, score, .. } = ranking.entries().next().unwrap();
    assert_eq!((rank, vertex, target, score), (1usize, 1usize, None::<usize>, 2.0));
    assert_eq!(
        (ranking.scores().len(), ranking.entries().len(), ranking.as_slice()),
        (3, 3, &[0.0, 2.0, 0.0][..])
    );

    let Diagnostic { severity, message, advice, .. } = ranking.diagnostics().last().unwrap();
    let Advice { condition, option, value, .. } = &advice[0];
    assert_eq!((severity, *option, value.as_deref()), (&Severity::Note, "invert_weights", Some("true")));
    assert!(
        ranking.diagnostics().last().unwrap().to_string().starts_with(&format!("{message}; {condition}"))
    );

    options.checkpoint = None;
    options.kernel = Kernel::Plain;
    let cases = [
        (Measure::EdgeBetweenness, Scale::Raw, 2.0),
        (Measure::Closeness, Scale::Raw, 0.5),
        (Measure::Harmonic, Scale::Normalized, 0.5),
    ];
    for (measure, scale, highest) in cases {
        options.measure = measure;
        options.scale = scale;
        assert_eq!(shatterbc::analyze(&roads(), &options).unwrap().scores().fold(0.0, f64::max), highest);
    }
}

#[test]
fn every_choice_of_pairs_is_set() {
    let mut options = Options::default();
    options.directed = true;
    options.reverse = false;
    options.endpoints = true;
    options.sources = Some(vec![0usize]);
    options.targets = Some(vec![1usize, 2]);
    options.vertex_weight = Some(vec![2.0f64; 3]);
    options.demand = None::<Vec<(usize, usize, f64)>>;
    options.radius = vec![2.0f64, 1.0];
    let path = shatterbc::Graph::from_edges(3, [(0, 1), (1, 2)]).unwrap();
    let by_radius: Vec<Ranking> = shatterbc::analyze(&path, &options).unwrap().by_radius().collect();
    assert_eq!([by_radius[0].as_slice(), by_radius[1].as_slice()], [[8.0, 8.0, 4.0], [4.0, 4.0, 0.0]]);
}

#[test]
fn a_table_is_filtered_and_summed_while_its_stages_are_heard() {
    use shatterbc::{Filter, Graph, Repeats, Severity};
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("calls.csv");
    std::fs::write(&path, "from,to,day\n1,1,mon\n1,1,mon\n1,2,mon\n2,1,sun\n").unwrap();
    let mut load = LoadOptions::default();
    load.two_mode = true;
    load.filters = vec!["day=mon or day=tue".parse::<Filter>().unwrap()];
    load.repeats = Repeats::Sum;
    let (sender, heard) = std::sync::mpsc::channel();
    let control = Control::reporting_to(move |stage| {
        let _ = sender.send(match stage {
            Stage::Reading { bytes, .. } => ("reading", bytes),
            Stage::Parsing { edges, .. } => ("parsing", edges),
            Stage::Reducing { rounds, edges, .. } => ("reducing", rounds + edges),
            _ => unreachable!(),
        });
    });
    let calls = shatterbc::load_with(path, &load, &control).unwrap();
    assert!(calls.diagnostics().iter().any(|told| told.severity == Severity::Warning));
    let mut options = Options::default();
    options.measure = Measure::Degree;
    assert_eq!(
        shatterbc::analyze_with(&calls, &options, &control, |_| {}).unwrap().as_slice(),
        [2.0, 1.0, 1.0]
    );
    let heard = Vec::from_iter(heard.try_iter());
    assert!(
        [("reading", 0), ("parsing", 0), ("reducing", 2)].iter().all(|stage| heard.contains(stage)),
        "{heard:?}"
    );

    let named =
        Graph::from_weighted_edges(2, [(0usize, 1usize, 0.5f64)]).unwrap().with_names(["a", "b"]).unwrap();
    assert_eq!(named.find("b").unwrap(), 1);
}

#[test]
fn each_kind_of_error_can_be_taken_apart() {
    let describe = |error: Error| match error {
        Error::Read { name, source, .. } => format!("{name} {:?}", source.kind()),
        Error::Input { name, line, cause, advice, .. } => {
            format!("{name} {line:?} {cause} {:?}", Vec::from_iter(advice.iter().map(|advice| advice.option)))
        }
        Error::Options(cause) | Error::Resources(cause) => cause.to_string(),
        Error::Cancelled => "cancelled".into(),
        _ => unreachable!(),
    };
    let (options, control) = (LoadOptions::default(), Control::reporting_to(|_: Stage| {}));
    assert_eq!(describe(shatterbc::load("gone", &options).unwrap_err()), "gone NotFound");
    assert_eq!(
        describe(shatterbc::parse(b"a b\nb c\nc d e f\n", "g", &options).unwrap_err()),
        "g Some(3) `c d e f` has 4 fields, not 2: quote names that hold spaces [\"format\"]"
    );
    assert_eq!(describe(roads().find("z").unwrap_err()), "no vertex is called z");
    control.clone().cancel();
    assert_eq!(describe(shatterbc::parse_with(b"a b\n", "g", &options, &control).unwrap_err()), "cancelled");
}

#[test]
fn what_follows_a_ranking_is_asked_and_read() {
    use shatterbc::{Analysis, Communities, KnockOut, Route, Step};
    let path = shatterbc::Graph::from_edges(4, [(0, 1), (1, 2), (2, 3)]).unwrap();
    let (options, control) = (Options::default(), Control::default());

    let mut analysis: Analysis = Analysis::new(&path, &options, &control, |_: &Progress| {}).unwrap();
    analysis.remove(&[0usize], &[(2usize, 3usize)], &control, |_: &Progress| {}).unwrap();
    assert_eq!((analysis.ranking().entries().len(), analysis.graph().edge_count()), (3, 1));
    assert_eq!(analysis.pairs_cut_off(&control).unwrap(), 2u64);
    let (changes, by_link): (Vec<f64>, Vec<Vec<f64>>) = (analysis.changes(), analysis.link_scores());
    assert_eq!((changes, by_link), (vec![0.0, -2.0, -2.0, 0.0], vec![]));
    let shared: Analysis<'static> =
        Analysis::shared(std::sync::Arc::new(path.clone()), &options, &control, |_: &Progress| {}).unwrap();
    assert_eq!(std::thread::spawn(move || shared.clone().ranking().as_slice()[1]).join().unwrap(), 2.0);
    assert_eq!(path.without(&[], &[(0, 3)]).unwrap_err().to_string(), "no edge joins 0 and 3");

    let knocked: KnockOut =
        shatterbc::knock_out(&path, &options, 1usize, &control, |_: &Progress| {}).unwrap();
    let Step { vertex, target, score, components, largest, .. } = knocked.steps()[0];
    assert_eq!((vertex, target, score, components, largest), (1usize, None::<usize>, 2.0, 2usize, 2usize));

    let found: Communities =
        shatterbc::communities(&path, &options, Some(1usize), &control, |_: &Progress| {}).unwrap();
    assert_eq!((found.as_slice(), found.sizes()), (&[1usize; 4][..], &[4usize][..]));
    assert!(found.modularity().abs() < 1e-15 && !found.has_stopped_early() && !knocked.has_stopped_early());

    let route: Route = shatterbc::route(&path, &options, 3usize, 2usize).unwrap().unwrap();
    assert_eq!(
        (route.vertices(), route.distances(), route.count()),
        (&[3usize, 2][..], &[0.0, 1.0][..], 1.0)
    );
    let all: [&[Diagnostic]; 3] = [knocked.diagnostics(), found.diagnostics(), route.diagnostics()];
    assert!(all.iter().all(|told| told.len() == 1));
}

#[test]
fn an_application_spells_the_options_and_a_user_s_text_stays() {
    use shatterbc::Setting::{self, *};
    use shatterbc::{Message, Spelling};
    struct Menu;
    impl Spelling for Menu {
        fn setting(&self, setting: Setting) -> String {
            setting.name().to_uppercase()
        }
        fn remedy(&self, advice: &Advice) -> Option<String> {
            (advice.setting != Weighted).then(|| format!("tick {}", self.setting(advice.setting)))
        }
    }
    let graph = Graph::from_weighted_edges(2, [(0, 1, 2.0)]).unwrap();
    let mut options = Options::default();
    let ranking = shatterbc::analyze(&graph, &options).unwrap();
    let told = Vec::from_iter(ranking.diagnostics().iter().map(|told| told.spelled(&Menu)));
    assert_eq!(told, ["directions are ignored; to use them, tick DIRECTED", "weights are ignored"]);

    options.reverse = true;
    let error = shatterbc::analyze(&graph, &options).unwrap_err();
    assert!(error.spelled(&Menu).ends_with("so REVERSE needs DIRECTED"));
    let Error::Options(cause): Error = error else { panic!("{error}") };
    let cause: Message = cause;
    assert!(cause.ends_with("so the option `reverse` needs the option `directed`"));
    let error = graph.find("the option `x_y`").unwrap_err();
    assert_eq!(error.spelled(&Menu), "no vertex is called the option `x_y`");

    let of_loading = [
        Format, Encoding, Columns, Header, TwoMode, Filters, Weight, Labels, MinWeight, Repeats, Layer, Snap,
    ];
    let of_pairs = [Directed, Weighted, InvertWeights, Group, Radius, Sources, Targets, VertexWeight, Demand];
    let of_runs = [Endpoints, Reverse, Approx, Within, TimeLimit, Checkpoint, Kernel];
    let fields = format!("{:?} {options:?}", LoadOptions::default());
    for setting in of_loading.into_iter().chain(of_pairs).chain(of_runs) {
        assert!(fields.contains(&format!(" {}: ", setting.name())), "{setting:?}");
    }
}

#[test]
fn places_weigh_the_ends_of_angular_routes() {
    use shatterbc::{Places, Street};
    let lines = "side,WKT\nno,\"LINESTRING (0 0, 400 0)\"\nno,\"LINESTRING (400 0, 800 0)\"\nno,\"LINESTRING (400 0, 400 300)\"\n";
    let mut load = LoadOptions::default();
    load.oneway = Some("side".to_string());
    let (streets, control) =
        (shatterbc::parse(lines.as_bytes(), "g.csv", &load).unwrap(), Control::default());
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("homes.csv"), "x,y,people\n100,9,5\n").unwrap();
    let homes: Places = Places::load(folder.path().join("homes.csv"), &["people"]).unwrap();
    let (streets, mut people): (_, Vec<f64>) = homes.snap_to(&streets, &control).unwrap();
    let (streets, shops) = Places::new([([410.0f64, 200.0], 2.0f64)]).snap_to(&streets, &control).unwrap();
    people.resize(streets.vertex_count(), 0.0);

    let mut options = Options::default();
    options.measure = Measure::EdgeBetweenness;
    options.source_weight = Some(people);
    options.target_weight = Some(shops);
    assert_eq!(shatterbc::analyze(&streets, &options).unwrap().entries().next().unwrap().score, 5.0);
    options.angular = true;
    let ranking = shatterbc::analyze(&streets, &options).unwrap();
    let link: Option<usize> = ranking.entries().next().unwrap().link;
    let Street { reach, depth, nach, nain, .. } = ranking.street(link.unwrap()).unwrap();
    assert_eq!((reach, depth, nach, nain), (2usize, 1.0, 0.0, 3f64.powf(1.2) / 3.0));
    use shatterbc::Setting::{Angular, Oneway, SourceWeight, TargetWeight};
    assert_eq!(
        [Angular, Oneway, SourceWeight, TargetWeight].map(shatterbc::Setting::name),
        ["angular", "oneway", "source_weight", "target_weight"]
    );
}

#[test]
fn lines_can_be_joined_as_a_checkpoint_of_format_4_has_them() {
    let tee = b"WKT\n\"LINESTRING (0 0, 800 0)\"\n\"LINESTRING (400 0, 400 300)\"\n";
    let edges = [false, true].map(|is_as_it_was| {
        let mut load = LoadOptions::default();
        load.lines_as_in_format_4 = is_as_it_was;
        shatterbc::parse(tee, "g.csv", &load).unwrap().edge_count()
    });
    assert_eq!(edges, [3, 2]);
}

#[test]
fn many_graphs_are_split_compared_and_shuffled() {
    use shatterbc::{Analysis, Chance, Change, Significance, Split};
    let (folder, control, options) = (tempfile::tempdir().unwrap(), Control::default(), Options::default());
    let rows = "from,to,weight,day\na,b,5,2020-01-02\nb,c,4,2020-01-09\na,c,1,2020-01-09\nb,a,3,2020-02-01\n";
    std::fs::write(folder.path().join("log.csv"), rows).unwrap();
    let mut load = LoadOptions::default();
    (load.density, load.directed) = (Some(0.67), false);
    let split: Split = Split::load(folder.path().join("log.csv"), "day:month", &load, &control).unwrap();
    assert_eq!(split.values(), ["2020-01", "2020-02"]);
    assert!(split.diagnostics().iter().all(|told| told.severity == Severity::Note));
    let mut months: Vec<Analysis> = Vec::new();
    let take = |_: usize, scored: Result<Analysis<'static>, Error>| months.push(scored.unwrap());
    shatterbc::analyze_each(
        2,
        |at, _: &mut Options| split.graph(at, &control),
        &options,
        &control,
        take,
        |_| {},
    )
    .unwrap();
    let Change { now, before, change, .. } = months[0].compared_with(&months[1]).unwrap()[0];
    assert_eq!((now.unwrap().score, before.unwrap().score, change), (1.0, 0.0, 1.0));

    let found: Significance =
        shatterbc::significance(months[0].graph(), &options, 9, &control, |_| {}).unwrap();
    let Chance { expected, deviation, z, p, .. } = found.of(1).unwrap();
    assert_eq!((expected, deviation, z, p), (1.0, 0.0, None, 1.0));
    assert_eq!((found.shuffles(), found.has_stopped_early(), found.diagnostics().len()), (9, false, 1));
    assert_eq!(
        shatterbc::bottlenecks(months[0].graph(), found.ranking(), Some(&found)).unwrap(),
        [0usize; 0]
    );
    assert_eq!(shatterbc::Setting::Density.name(), "density");
}
