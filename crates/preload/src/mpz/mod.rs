//! GMP's functions on signed integers, and on pairs of them. A GMP that is linked with `-Bsymbolic-functions` calls its own `mpn_` functions
//! directly, so its integers gain only here.
//!
//! A zero operand and every error are handed back, so GMP raises its own. Any output may be any input.

pub mod division;
mod integer;
pub mod powers;
pub mod products;
pub mod rationals;
pub mod roots;
pub mod text;
pub mod theory;

/// The functions on integers and rationals.
pub static HOOKS: &[&crate::hook::Hook] = &[
    &products::MUL,
    &products::ADDMUL,
    &products::SUBMUL,
    &division::TDIV_Q,
    &division::TDIV_R,
    &division::TDIV_QR,
    &division::FDIV_Q,
    &division::FDIV_R,
    &division::FDIV_QR,
    &division::CDIV_Q,
    &division::CDIV_R,
    &division::CDIV_QR,
    &division::MOD,
    &division::DIVEXACT,
    &division::DIVISIBLE_P,
    &powers::POWM,
    &powers::POWM_UI,
    &powers::POW_UI,
    &powers::UI_POW_UI,
    &theory::GCD,
    &theory::GCDEXT,
    &theory::LCM,
    &theory::INVERT,
    &roots::SQRT,
    &roots::SQRTREM,
    &roots::ROOT,
    &roots::ROOTREM,
    &text::GET_STR,
    &text::OUT_STR,
    &text::SET_STR,
    &text::INIT_SET_STR,
    &rationals::ADD,
    &rationals::SUB,
    &rationals::MUL,
    &rationals::DIV,
    &rationals::CANONICALIZE,
];
