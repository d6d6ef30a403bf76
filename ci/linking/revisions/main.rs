//! Two instances of limbwise, of the same version, in one program.

fn main() {
    let (n, d) = (std::hint::black_box([u64::MAX; 200]), [3 << 61; 100]);
    let (mut first, mut second) = (([0; 101], [0; 100]), ([1; 101], [1; 100]));
    older::div_rem(&mut first.0, &mut first.1, &n, &d);
    newer::div_rem(&mut second.0, &mut second.1, &n, &d);
    assert_eq!(first, second);
    println!("{} {}", older::Backend::active(), newer::Backend::active());
}
