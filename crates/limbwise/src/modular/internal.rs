//! The choosers, for this workspace's tests and tuning command.

pub use super::{
    choose::{Method, Power, choose},
    form::Form,
    whole::{Plan, Steps},
};
use crate::{Limb, Modulus, env::Env};

/// [`Modulus::new_in`] in a given form, for an `m` without leading zeros.
pub fn prepare<'a>(env: Env, form: Form, storage: &'a mut [Limb], m: &[Limb]) -> Modulus<'a> {
    Modulus::prepare(env, form, storage, m)
}
