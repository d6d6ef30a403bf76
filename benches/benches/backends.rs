//! Criterion benchmarks of each operation on slices, on every backend of this CPU.

#![allow(missing_docs)]

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use limbwise::{Backend, internal::Env};
use limbwise_benches::catalogue::Catalogue;
use std::time::Duration;

fn operations(criterion: &mut Criterion) {
    for operation in Catalogue::default().0.iter().filter(|operation| operation.group() == "limbwise") {
        let (mut group, shape) = (criterion.benchmark_group(&operation.name), &operation.shapes[0]);
        group
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(500))
            .sample_size(20);
        for n in [1, 4, 16, 64, 256, 1000].into_iter().filter(|n| Some(n) <= shape.sizes.last()) {
            let pool = operation.pool(shape, n);
            group.throughput(Throughput::Elements(pool.inputs.len() as u64));
            for backend in Backend::available() {
                let Some(mut contestant) = (operation.ours)(&pool, Some(Env::of(backend))) else { continue };
                group.bench_function(BenchmarkId::new(backend.name(), n), |bencher| {
                    bencher.iter(|| (contestant.run)(None))
                });
            }
        }
    }
}

criterion_group!(benches, operations);
criterion_main!(benches);
