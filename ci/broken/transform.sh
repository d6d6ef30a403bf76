# shellcheck shell=bash
# The reductions and rare branches of the transforms, for ci/broken.sh.

k=kernels/src/transform l=crates/limbwise/src
break_branch $k/tree.rs every_cycle 'f.reduce::<2>(x0)' 'f.raise::<2>(x0)'
break_branch $k/tree.rs every_cycle 'f.reduce::<-1>(f.add(d0, d1))' 'f.raise::<-2>(f.add(d0, d1))'
break_branch $k/split.rs every_cycle 'if self.reduces' 'if false && self.reduces'
break_branch $l/mul/full/transform.rs an_excess 'wrapped::add(env.backend, x, &carry, 0);' 'let _ = carry;'
break_branch $l/mul/residual/choose.rs residuals 'passes::increase(r, is_negative);' 'let _ = is_negative;'
break_branch $k/lean.rs every_cycle '+ (1 << (POINT - 7))' '+ 0'
break_branch $k/threads.rs threads_change 'j >= carry.len() && sum == 0' 'j >= carry.len()'
break_branch $k/fourier/mod.rs every_fourier 'add_around(product, h, carry as i64);' 'let _ = carry;'
break_branch $k/fourier/mod.rs every_fourier 'limbs.len() { 0 } else' 'limbs.len() { return } else'
break_branch $k/fourier/mod.rs every_fourier 'above = match sign * above {' 'above = match above {'
break_branch $k/fourier/digits.rs every_fourier '(constant | 1,' '(constant,'
