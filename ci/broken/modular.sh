# shellcheck shell=bash
# The carries and rare branches of modular arithmetic, for ci/broken.sh.

x=asm/x86_64/montgomery a=asm/aarch64/montgomery k=kernels/src/montgomery l=crates/limbwise/src/modular
break_branch $x/fused.S montgomery::fused 'setc    al' nop
break_branch $a/fused.S montgomery::fused 'cset    limb, cs' 'mov limb, 0'
break_branch $k/portable.rs montgomery::fused 'borrow == top' '!borrow'
break_branch $k/portable.rs montgomery::reduction 'carry != 0 ||' 'carry > 1 ||'
break_branch $k/portable.rs montgomery::reduction '.ge(' '.gt('
break_branch $k/assembly.rs montgomery::reduction 'carry != 0 ||' 'carry > 1 ||'
break_branch $k/assembly.rs montgomery::reduction '.ge(' '.gt('
break_branch $k/lanes.rs montgomery::products_on_lanes 'self.rippling || ' ''
break_branch $k/lanes.rs montgomery::products_on_lanes ' || s.overflows(digits)' ''
break_branch $k/lanes.rs montgomery::products_on_lanes 's.splat(S::MASK))), false)' 's.splat(S::MASK))), self.rippling)'
break_branch $k/lanes.rs montgomery::products_on_lanes 's.splat(S::MASK)' 's.splat(S::MASK + 1)'
break_branch $k/avx2.rs montgomery::products_on_halves '1 << (self.bits - 1)' '1 << self.bits'
break_branch $k/avx2.rs montgomery::products_on_halves '1 << (self.bits - 1)' '0'
break_branch $k/shared.rs montgomery::fused 'carry | reaches' 'reaches | carry & false'
break_branch $k/shared.rs montgomery::fused '(false, true)' '(false, false)'
break_branch $l/ring.rs modular:: 'while top[0] != 0 ||' 'if top[0] != 0 ||'
break_branch $l/ring.rs modular:: 'top[0] != 0 ||' ''
break_branch $l/barrett.rs modular:: '.is_ge()' '.is_gt()'
break_branch $l/barrett.rs modular:: 'top[0] != 0 ||' 'top[0] > 1 ||'
break_branch $l/residues.rs modular:: '.is_ge()' '.is_gt()'
break_branch $l/power_of_two.rs modular:: 'exponent.len() > 1 ||' ''
break_branch $l/power_of_two.rs modular:: '>= Some(bits)' '> Some(bits)'
break_branch $l/two_chains.rs modular:: 'exponent.len() > 1 ||' ''
break_branch $l/two_chains.rs modular:: 'high < subtrahend' 'high <= subtrahend'
