//! The measuring program's own logic. Nothing here is timed.

use limbwise::{Backend, internal::Thresholds};
use limbwise_benches::{
    catalogue::{Catalogue, How, OVERHEAD},
    contest, model,
    peers::Peers,
    pool::Contestant,
    record::Record,
    report::{self, Files},
    tune,
};

const TEXT: &str = "# cpu: some\n# method: modelled\noperation,shape,size,ours,peer,theirs,unit,ratio,commit
mul,balanced,4,20.0,gmp,18.0,cycles,0.90,abc\nmul,balanced,1000,,,,,2.46,abc\nsqr,balanced,4,,,,,0.95,abc\n";

fn record() -> Record {
    Record::parse("core-arm64", TEXT).unwrap()
}

#[test]
#[ignore = "needs GMP, which ci/figures.sh installs"]
fn every_shape_agrees_with_its_peers() {
    let (catalogue, peers, mut compared) = (Catalogue::default(), Peers::load().unwrap(), 0);
    for operation in catalogue.0.iter().filter(|each| each.how == How::Race) {
        for (shape, n) in operation.shapes.iter().flat_map(|shape| [(shape, 1), (shape, 4)]) {
            let pool = operation.pool(shape, n);
            let mut contestants = contest::contestants(operation, &pool, Some(&peers));
            contest::check(operation, &pool, &mut contestants);
            compared += usize::from(contestants.len() > 1);
        }
    }
    assert!(compared > 300, "only {compared} cells had a peer");
}

#[test]
#[should_panic = "wrong disagrees on mul"]
fn a_wrong_peer_is_noticed() {
    let catalogue = Catalogue::default();
    let (mul, square) = (&catalogue["mul"], catalogue["sqr"].ours);
    let pool = mul.pool(&mul.shapes[0], 4);
    let wrong = Contestant { name: "wrong".into(), ..square(&pool, None).unwrap() };
    contest::check(mul, &pool, &mut [(mul.ours)(&pool, None).unwrap(), wrong]);
}

#[test]
fn the_best_peer_is_spared_the_overhead() {
    let figures = [("ours", 5.0), ("slow", 30.0), ("fast", 20.0), (OVERHEAD, 2.0)];
    let outcome = contest::outcome(figures.map(|(name, cycles)| (name.into(), cycles)).into());
    assert_eq!(outcome, (5.0, Some(("fast".into(), 18.0))));
}

#[test]
fn a_partial_run_replaces_its_own_shapes() {
    assert_eq!(record().to_string(), TEXT);
    let mut newer = record();
    newer.rows = vec!["mul,balanced,8,,,,,1.5,def".parse().unwrap()];
    newer.keep_rest_of(record(), &Catalogue::default());
    assert_eq!(
        Vec::from_iter(newer.rows.iter().map(|row| (&*row.operation, row.size))),
        [("mul", 8), ("sqr", 4)]
    );
}

#[test]
fn a_page_gets_its_figures_marked_as_modelled() {
    let page = |request: &str, table: &str| {
        format!("Before.\n<!-- measure: {request} -->\n{table}<!-- end -->\nAfter.\n")
    };
    let fill = |request| report::fill(&page(request, "stale\n"), &[record()], &mut Files::new());
    let table =
        "| core-arm64 (modelled), at n = | 4 | 1,000 |\n| --- | --- | --- |\n| `mul` | 0.90 | 2.5 |\n";
    assert_eq!(fill("speed core-arm64 4,1000 mul").unwrap(), page("speed core-arm64 4,1000 mul", table));
    assert!(fill("losses").unwrap().contains("| core-arm64 (modelled) | `mul` at 4 (0.90) |\n<!--"));
    for request in [
        "speed core-arm64 4 gcd",
        "speed other 4 mul",
        "values core-arm64 gcd",
        "chart core-arm64 gcd",
        "other",
    ] {
        assert!(fill(request).is_err(), "{request}");
    }
}

#[test]
fn records_name_shapes_of_the_catalogue() {
    let catalogue = Catalogue::default();
    for row in Record::all().unwrap().iter().flat_map(|record| &record.rows) {
        if !["script", "rust", "ruint"].contains(&row.operation.split('.').next().unwrap()) {
            assert!(catalogue[&row.operation].shapes.iter().any(|shape| shape.name == row.shape), "{row}");
        }
    }
}

#[test]
fn the_tuner_writes_what_the_libraries_read() {
    for name in Backend::available().map(Backend::name).chain(["arm64", "arm64-slow"]) {
        let file = std::fs::read_to_string(format!("../thresholds/{name}.toml")).unwrap();
        assert_eq!(tune::file(file.split('"').nth(1).unwrap(), &Thresholds::read(&file)), file);
    }
}

#[test]
fn a_measured_run_keeps_no_modelled_row() {
    let mut measured = Record::parse("core-arm64", &TEXT.replace("modelled", "measured")).unwrap();
    measured.rows.truncate(1);
    measured.keep_rest_of(record(), &Catalogue::default());
    assert_eq!(measured.rows.len(), 1);
}

#[test]
fn the_model_is_set_beside_the_cells_that_have_cycles() {
    let modelled =
        ["mul,balanced,4,10,gmp,12,,,", "mul,balanced,8,40,gmp,50,,,", "sqr,balanced,4,8,gmp,9,,,"];
    let rows = model::beside(&modelled.map(|row| row.parse().unwrap()), &record());
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row.ratio)), [Some(2.0), Some(1.5)]);
}
