//! The sizes at which one method hands over to the next. Each backend's values are a file of the workspace's
//! `thresholds/`, which is read at compile time. Those that all backends share follow them here.

use crate::{Backend, Limb};
use limbwise_kernels::{
    family,
    thresholds::{self as files, Reader},
};

/// Declares the fields of [`Thresholds`] and their types, in the order of a file.
macro_rules! groups {
    ($($(#[$about:meta])* $($group:ident),+: $Group:ident { $($(#[$meaning:meta])* $name:ident,)+ })+) => {
        $($(#[$about])*
        #[derive(Clone, Copy, Debug)]
        pub struct $Group {
            $($(#[$meaning])* pub $name: usize,)+
        }

        impl $Group {
            const fn read(file: &mut Reader) -> $Group {
                $Group { $($name: file.number(stringify!($name)),)+ }
            }

            #[cfg(feature = "__internal")]
            fn visit(&mut self, group: &'static str, visitor: &mut Visitor) {
                $(visitor(group, stringify!($name), &mut self.$name);)+
            }
        })+

        /// The sizes from which each method is used. They are in limbs, unless they say otherwise.
        #[derive(Clone, Debug)]
        #[allow(missing_docs, reason = "the types have the comments")]
        pub struct Thresholds {
            $($(pub $group: $Group,)+)+
            /// Not a threshold: the most points of a transform. Only tests set it below the kernels' own limit.
            pub most_points: usize,
            /// Likewise for the scratch from which a transform is lean.
            pub lean_scratch: usize,
        }

        impl Thresholds {
            /// The values of a file. It panics if one is missing or out of order.
            pub const fn read(file: &str) -> Thresholds {
                let file = &mut Reader::new(file);
                Thresholds {
                    $($($group: $Group::read(file.after(stringify!($group))),)+)+
                    most_points: usize::MAX,
                    lean_scratch: LEAN_SCRATCH,
                }
            }

            /// Shows `visitor` each group, name and value, in the order of a file.
            #[cfg(feature = "__internal")]
            pub fn visit(&mut self, visitor: &mut Visitor) {
                $($(self.$group.visit(stringify!($group), visitor);)+)+
            }
        }
    };
}

#[cfg(feature = "__internal")]
type Visitor<'a> = dyn FnMut(&'static str, &'static str, &mut usize) + 'a;

groups! {
    /// Products and squares, by the shorter factor.
    mul, sqr: Products {
        /// Lanes, where the backend has them: for n by n limbs, or as much work in another shape. Products that do not fit
        /// the registers, and the windows of text, start at 1.5 times this.
        lanes,
        /// Karatsuba's method. At least 6.
        karatsuba,
        /// Toom's three-way split, and from half of this the uneven ones.
        toom3,
        /// Toom's four-way split.
        toom4,
        /// Toom's six-way split.
        toom6,
        /// Transforms, for equal factors. Unequal ones start earlier.
        transform,
    }

    /// Short products, high and low.
    short: Short {
        /// Lanes.
        lanes,
        /// Mulders' method. At least 5.
        mulders,
        /// Its k, in percent of n.
        split,
        /// A whole product.
        whole,
    }

    /// Middle products.
    middle: Middle {
        /// Karatsuba's method.
        karatsuba,
        /// A transform.
        transform,
    }

    /// Residuals.
    wrapped: Wrapped {
        /// A wrapped product, by halving.
        halving,
        /// A transform.
        transform,
    }

    /// Division with a remainder.
    div: Division {
        /// Lanes: for 2n by n limbs, or as much work in another shape.
        lanes,
        /// Recursive division, by the divisor.
        recursive,
        /// Barrett's division, by the divisor, for a quotient four times as long.
        barrett,
        /// Barrett's division, by the quotient, for any divisor that passes `barrett`.
        newton,
        /// Newton's reciprocal. At least 4.
        reciprocal,
    }

    /// Estimates of a quotient.
    estimate: Estimate {
        /// Lanes, as for division.
        lanes,
        /// Mulders' short division. At least 5.
        mulders,
        /// Its k, in percent of n.
        split,
        /// Barrett's division, as for `div.newton`.
        newton,
    }

    /// Conversion to and from text. Its sizes are in chunks, which are a little under a limb.
    text: Text {
        /// Parsing by divide and conquer. Not tuned: it is where `parse_short` ends.
        parse_split,
        /// The same at computed powers of ten, rather than tabulated ones.
        parse_computed,
        /// Parsing by divide and conquer in other bases, which always compute their powers.
        parse_other,
        /// Formatting by divide and conquer. Not tuned: it is where the short reciprocals end.
        format_split,
        /// Barrett's division by a tabulated power of ten, by the chunks of that power.
        format_barrett,
        /// Formatting by a scaled remainder tree.
        format_scaled,
        /// The fewest parts at the top of that tree.
        format_parts,
        /// In that tree, wrapped products by a kept transform, by the limbs of the power.
        window_wrapped,
    }

    /// Square roots.
    root: Root {
        /// Zimmermann's recursion, by the root. At least 5.
        karatsuba,
        /// The same for a root without its remainder.
        karatsuba_alone,
        /// Blocks that share a reciprocal, by the root. At least 6.
        blocks,
    }

    /// Exact division and divisibility.
    exact: Exact {
        /// Hensel's quotient on lanes, where the backend has them: for n by n limbs, or as much work in another shape.
        lanes,
        /// Hensel's quotient by halves rather than on lanes, by the shorter of quotient and divisor.
        halves,
        /// Division from both ends rather than on lanes alone, by the shorter of quotient and divisor.
        both_ends,
        /// The same with all but one limb found from the top, where Barrett's division is the fastest.
        top_only,
        /// Divisibility from both ends and a full product, rather than from one end and a high product, by the divisor.
        full_product,
        /// Remainders by one limb in folds of one limb rather than by a fast divide instruction, by the dividend.
        single_folds,
        /// The same in folds of 4 limbs.
        narrow_folds,
        /// The same in folds of 16 limbs.
        wide_folds,
        /// Divisibility by one limb from that remainder, rather than by Hensel's division.
        divides_by_folds,
    }

    /// Greatest common divisors and modular inverses.
    gcd: Gcd {
        /// A half-gcd recurses on a top part of this length. At least 8.
        half,
        /// A gcd by half-gcds. At least 24, and outside tests 97: below that the scratch is on the stack, which leaves an
        /// unoptimised build no room to recurse.
        subquadratic,
        /// The same with cofactors.
        subquadratic_extended,
        /// The limbs that each half-gcd of a gcd takes, in percent: 25 to 66.
        top,
        /// The same with cofactors.
        top_extended,
    }

    /// Modular arithmetic.
    modular: Modular {
        /// Montgomery's products on digits, where the backend has them.
        digits,
        /// Products on limbs again, since digits are quadratic at any size.
        limbs_again,
        /// Barrett's reduction, by a short and a wrapped product, where digits do not serve.
        barrett,
        /// Products by a base of one limb as a row and a short division, for a base that fills that limb.
        short_base,
        /// Low squares from a square and a low product of half the length, where lanes do not serve. At least 2.
        low_square,
    }
}

impl Thresholds {
    /// The tuned values for `backend`.
    #[inline]
    pub fn of(backend: Backend) -> &'static Thresholds {
        const ADX: &Thresholds = &Thresholds::read(files::ADX).for_this_build();
        const IFMA: &Thresholds = &Thresholds::read(files::IFMA);
        static ROWS: [&Thresholds; 4] = [
            &Thresholds::read(files::PORTABLE),
            ADX,
            if limbwise_kernels::lanes::ARE_USED { IFMA } else { ADX },
            &Thresholds::read(files::ARM64).for_this_build(),
        ];
        #[cfg(target_arch = "x86")]
        if limbwise_kernels::transform::Transform::has_avx2(backend) {
            return &const { Thresholds::read(files::I686) };
        }
        static ARM64_SLOW: Thresholds = Thresholds::read(files::ARM64_SLOW).for_this_build();
        match family(backend) {
            limbwise_kernels::Family::Arm64 if backend.has_slow_multiplier() => &ARM64_SLOW,
            family => ROWS[family as usize],
        }
    }

    /// A build with assembly but no intrinsics has only the transforms of `portable`, so they start where they do there.
    const fn for_this_build(mut self) -> Thresholds {
        if !limbwise_kernels::transform::HAS_VECTORS {
            let plain = Thresholds::read(files::PORTABLE);
            (self.mul.transform, self.sqr.transform) = (plain.mul.transform, plain.sqr.transform);
            (self.short.whole, self.wrapped, self.middle) = (plain.short.whole, plain.wrapped, plain.middle);
            (self.div.barrett, self.div.newton) = (plain.div.barrett, plain.div.newton);
            (self.estimate.newton, self.exact.top_only) = (plain.estimate.newton, plain.exact.top_only);
            (self.root.blocks, self.text) = (plain.root.blocks, plain.text);
        }
        self
    }

    /// Those of squares, or of other products.
    #[inline]
    pub(crate) fn product(&self, is_square: bool) -> &Products {
        if is_square { &self.sqr } else { &self.mul }
    }
}

/// Mulders' k for `n >= 5` limbs: `percent` of n, within `(n + 3)/2 <= k < n`.
#[inline]
pub(crate) fn mulders_split(n: usize, percent: usize) -> usize {
    let k = (n as u64 * percent as u64 / 100) as usize;
    k.clamp((n + 3).div_ceil(2), n - 1)
}

/// Lanes hold a whole product as digits. In blocks of this many limbs those stay in the cache.
pub const LANES_BLOCK: usize = 1024;

/// From 32 MiB on, even glibc's allocator maps fresh pages for each call. Touching them takes longer than the extra work
/// of a lean transform. The limit leaves two pages for the allocator's header and rounding.
const LEAN_SCRATCH: usize = (32 << 20) / size_of::<Limb>() - 1024;

/// Beyond 256 MiB a division keeps only those transforms that leave it in less memory than GMP takes.
pub const FRUGAL_SCRATCH: usize = (256 << 20) / size_of::<Limb>();

/// Below this, halving a wrapped product no longer repays its passes.
pub const SPLIT_FROM: usize = 24;

/// A division costs less than the steps of a binary gcd for this many bits.
pub const DIVIDE_FROM_BITS: u32 = 12;

/// From this length a gcd with one limb folds the longer operand by pairs of limbs, on a shorter chain.
pub const PAIRS_FROM: usize = 24;

/// Up to this many limbs `invert` is one call to a kernel of division, rather than a reciprocal and its guard limb.
pub const INVERT_BY_DIVISION: usize = 16;

/// The longest unwanted quotient that goes into a local array, which is cheaper to get than scratch.
pub const LOCAL_QUOTIENT: usize = 32;
