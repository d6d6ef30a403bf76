//! Inlines limbwise's wrappers out of a `dylib`, and so needs the assembly's symbols from it.

use library::limbwise;

fn main() {
    let mut r = [1; 40];
    assert_eq!(limbwise::addmul_1(&mut r, &std::hint::black_box([u64::MAX; 40]), 2), 2);
    println!("{}", limbwise::Backend::active());
}
