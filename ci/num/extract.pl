# Prints a library made of the documentation's examples and the unit tests in the given source files of num-bigint.
use strict;
use warnings;

# These call private functions or read private fields.
my %private = map { $_ => 1 } qw(
    test_assign_from_slice test_from_biguint test_from_slice test_half_radix_bases test_plain_modpow
    test_radix_bases test_sub_sign test_u128_u32_roundtrip test_u32_u128
);

print "#[allow(unused_imports)]\nuse num_bigint::*;\n";
local $/;
my ($examples, $tests) = (0, 0);
while (my $source = <>) {
    while ($source =~ m{^( *//[/!] ```.*\n(?: *//[/!].*\n)*? *//[/!] ```\n)}mg) {
        print $1 =~ s{^ *//[/!]}{///}mgr, "pub mod example_", ++$examples, " {}\n";
    }
    while ($source =~ /^(#\[test\]\nfn (\w+)\(\) \{\n.*?^\}\n)/msg) {
        next if $private{$2};
        print "#[cfg(test)]\n#[allow(unused_imports)]\nmod unit_", ++$tests, " {\n";
        print "use {num_bigint::{Sign::*, *}, num_traits::*};\n$1}\n";
    }
}
die "no examples or no tests were found\n" unless $examples && $tests;
