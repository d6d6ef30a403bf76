#!/bin/sh
# A wrapper of rustc for the jobs whose tests take longer to compile than to run, which build the libraries at level 1.
case " $* " in
# The tests' own code need not be optimised, which a profile cannot say apart from their library.
*" --test "*) exec "$@" -C opt-level=0 ;;
# At that level a crate would call the unoptimised copies of generic functions in its dependencies, even `Range::next`.
*) RUSTC_BOOTSTRAP=1 exec "$@" -Z share-generics=no ;;
esac
