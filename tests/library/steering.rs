//! Hearing of the work, stopping it, and taking it up again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock};

use shatterbc::{Control, Error, Kernel, LoadOptions, Options, Stage};

use crate::oracle::{changed, families, options};

fn listening() -> (Control, Arc<Mutex<Vec<Stage>>>) {
    let stages = Arc::<Mutex<Vec<Stage>>>::default();
    let heard = stages.clone();
    (Control::reporting_to(move |stage| heard.lock().unwrap().push(stage)), stages)
}

fn long_path() -> tempfile::NamedTempFile {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, (0..100_000).map(|v| format!("v{v} v{}\n", v + 1)).collect::<String>()).unwrap();
    file
}

#[test]
fn loading_and_reducing_report_how_far_they_have_come() {
    let (control, stages) = listening();
    let graph = shatterbc::load_with(long_path(), &LoadOptions::default(), &control).unwrap();
    shatterbc::analyze_with(&graph, &Options::default(), &control, |_| {}).unwrap();
    let stages = stages.lock().unwrap();
    assert!(matches!(stages[0], Stage::Reading { bytes: 0, .. }), "{stages:?}");
    assert!(stages.iter().any(|stage| matches!(stage, Stage::Parsing { edges: 1.., .. })), "{stages:?}");
    assert!(
        matches!(
            stages[..],
            [
                ..,
                Stage::Reducing { rounds: 0, edges: 100_000, .. },
                Stage::Reducing { rounds: 1, edges: 0, .. }
            ]
        ),
        "{stages:?}"
    );
}

#[test]
fn each_stage_can_be_cancelled() {
    let moments: [fn(Stage) -> bool; 3] = [
        |stage| matches!(stage, Stage::Reading { .. }),
        |stage| matches!(stage, Stage::Parsing { edges: 1.., .. }),
        |stage| matches!(stage, Stage::Reducing { .. }),
    ];
    let file = long_path();
    for (index, is_moment) in moments.into_iter().enumerate() {
        let handle = Arc::<OnceLock<Control>>::default();
        let own = handle.clone();
        let control = handle.get_or_init(|| {
            Control::reporting_to(move |stage| {
                own.get().filter(|_| is_moment(stage)).map_or((), Control::cancel)
            })
        });
        let loaded = shatterbc::load_with(&file, &LoadOptions::default(), control);
        assert_eq!(loaded.is_ok(), index == 2);
        let outcome = loaded.and_then(|graph| {
            shatterbc::analyze_with(&graph, &Options::default(), control, |_| panic!("the kernel ran"))
        });
        assert!(matches!(outcome, Err(Error::Cancelled)));
    }
}

/// The whole run would take hours.
#[test]
fn a_panic_in_the_callback_does_not_wait_for_the_run() {
    let (graph, slow) =
        (families::grid(450).graph(), changed(&options("none"), |own| own.kernel = Kernel::Plain));
    let run =
        || shatterbc::analyze_with(&graph, &slow, &Control::default(), |_| panic!("the caller's own fault"));
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
}

#[test]
fn a_checkpoint_serves_one_run_at_a_time_and_resumes_without_reducing() {
    let (folder, graph) = (tempfile::tempdir().unwrap(), families::grid(12).graph());
    let saving = changed(&Options::default(), |own| own.checkpoint = Some(folder.path().join("saved")));
    let mut refusal = String::new();
    let first = shatterbc::analyze_with(&graph, &saving, &Control::default(), |_| {
        refusal = shatterbc::analyze(&graph, &saving).unwrap_err().to_string()
    });
    assert!(refusal.contains("another run is using"), "{refusal}");

    let (control, stages) = listening();
    let second = shatterbc::analyze_with(&graph, &saving, &control, |_| {});
    assert_eq!(second.unwrap().as_slice(), first.unwrap().as_slice());
    assert_eq!(*stages.lock().unwrap(), []);
}
