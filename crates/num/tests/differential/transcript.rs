//! What a run of expressions gave, in terms that belong to neither crate.

use std::{
    cell::Cell,
    fmt::Debug,
    panic::{self, AssertUnwindSafe},
    sync::Once,
};

/// A value, or the message of a panic.
#[derive(Debug, PartialEq)]
pub enum Seen {
    Number(i8, Vec<u64>),
    Text(String),
    List(Vec<Seen>),
    Panic(String),
}

/// What can be written down.
pub trait See {
    fn see(&self) -> Seen;
}

macro_rules! by_debug {
    ($($T:ty),*) => {$(
        impl See for $T {
            fn see(&self) -> Seen {
                Seen::Text(format!("{self:?}"))
            }
        }
    )*};
}

by_debug!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, std::cmp::Ordering);

impl See for String {
    fn see(&self) -> Seen {
        Seen::Text(self.clone())
    }
}

impl See for Vec<u8> {
    fn see(&self) -> Seen {
        Seen::Number(1, self.iter().map(|&byte| byte.into()).collect())
    }
}

impl<T: See> See for Option<T> {
    fn see(&self) -> Seen {
        Seen::List(self.iter().map(T::see).collect())
    }
}

impl<A: See, B: See> See for (A, B) {
    fn see(&self) -> Seen {
        Seen::List(vec![self.0.see(), self.1.see()])
    }
}

thread_local!(static CATCHING: Cell<bool> = const { Cell::new(false) });

#[derive(Default)]
pub struct Transcript(Vec<(&'static str, Seen)>);

impl Transcript {
    pub fn record(&mut self, source: &'static str, expression: &mut dyn FnMut() -> Seen) {
        static QUIET: Once = Once::new();
        QUIET.call_once(|| {
            let usual = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !CATCHING.get() {
                    usual(info);
                }
            }));
        });
        CATCHING.set(true);
        let seen = panic::catch_unwind(AssertUnwindSafe(expression)).unwrap_or_else(|payload| {
            let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
            Seen::Panic(literal.or(payload.downcast_ref().cloned()).expect("a panic has a message"))
        });
        CATCHING.set(false);
        self.0.push((source, seen));
    }

    #[track_caller]
    pub fn assert_equals(&self, theirs: &Transcript, operands: &dyn Debug) {
        assert!(!self.0.is_empty() && self.0.len() == theirs.0.len());
        for (index, ((source, ours), (_, theirs))) in self.0.iter().zip(&theirs.0).enumerate() {
            assert!(
                ours == theirs,
                "entry {index}, {source}\n on {operands:x?}\n ours {ours:x?}\n theirs {theirs:x?}"
            );
        }
    }
}
