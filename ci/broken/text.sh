# shellcheck shell=bash
# The rare branches of conversion to and from text, for ci/broken.sh.

t=crates/limbwise/src/text
break_branch $t/format/scaled.rs text:: 'centre(env, high, f, multiplier.power);' ''
break_branch $t/format/scaled.rs text:: '|= 1 << ((point - 1) % 64)' '|= 0'
break_branch $t/format/fraction.rs text:: 'u[0] = Limb::MAX' 'u[0] = 0'
break_branch $t/format/choose.rs text:: 'text.copy_within(zeros.., 0);' ''
break_branch $t/parse/split.rs text:: 'r[start] = shared;' ''
break_branch $t/parse/split.rs text:: 'passes::increase(top, carry);' ''
