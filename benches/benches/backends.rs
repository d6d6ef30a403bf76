//! Criterion benchmarks of every operation on every backend of this CPU.

#![allow(missing_docs)]

use clap::ValueEnum;
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use limbwise::{Backend, Context};
use limbwise_benches::{
    limbwise_contestant,
    workload::{Content, Operation, Pool},
};
use std::time::Duration;

fn operations(criterion: &mut Criterion) {
    for &operation in Operation::value_variants() {
        let mut group = criterion.benchmark_group(operation.name());
        group
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(500))
            .sample_size(20);
        for n in [1, 4, 16, 64, 256, 1000] {
            let pool = Pool::new(operation, operation.balanced(n), Content::Random);
            group.throughput(Throughput::Elements(pool.pairs().len() as u64));
            for backend in Backend::available() {
                let mut context = Context::allocating(backend);
                let mut contestant = limbwise_contestant!(&pool, backend.name(), context.);
                group.bench_function(BenchmarkId::new(backend.name(), n), |bencher| {
                    bencher.iter(|| (contestant.run)(None))
                });
            }
        }
    }
}

criterion_group!(benches, operations);
criterion_main!(benches);
