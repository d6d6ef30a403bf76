//! A user of the feature `rayon`, outside any pool. It needs Linux.

fn threads() -> usize {
    std::fs::read_dir("/proc/self/task").unwrap().count()
}

/// (B^n - 1)^2 = B^2n - 2 B^n + 1
fn square_ones(n: usize) {
    let mut r = vec![0; 2 * n];
    limbwise::sqr(&mut r, &vec![u64::MAX; n]);
    assert!(r == [vec![1], vec![0; n - 1], vec![u64::MAX - 1], vec![u64::MAX; n - 1]].concat());
}

fn main() {
    square_ones(3000);
    assert_eq!(threads(), 1, "a short product has started the pool");
    // An unoptimised build starts its transforms late.
    square_ones(270_000);
    assert_eq!(threads(), 4, "a long product has not started the pool");
}
