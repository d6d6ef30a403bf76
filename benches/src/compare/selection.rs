//! Which cells a run takes.

use crate::{
    Result,
    catalogue::{Catalogue, How, Operation, Shape},
};
use clap::{Args, ValueEnum};
use std::num::NonZero;

/// An operation, one of its shapes, and sizes.
pub type Line<'a> = (&'a Operation, &'a Shape, Vec<usize>);

/// Which cells to take, and what to do with their figures.
#[derive(Args)]
pub struct Selection {
    /// Operations, such as div_rem or patch.add, or groups, such as limbwise or patch [default: all]
    pub operations: Vec<String>,
    /// Shapes, such as balanced or structured [default: all, but for a named operation not structured]
    #[arg(long, alias = "contents", value_delimiter = ',')]
    pub shapes: Vec<String>,
    /// Sizes n and ranges of them, such as 1-128,200 [default: those of each shape]
    #[arg(long, value_delimiter = ',', value_parser = range)]
    pub sizes: Vec<(usize, usize)>,
    /// Whom to compare with
    #[arg(long, default_value = "c")]
    pub peers: PeerKind,
    /// Prints a record's line for each cell and variant, rather than tables
    #[arg(long)]
    pub detail: bool,
    /// Replaces these shapes in the record. A run with no selection replaces the whole record unasked
    #[arg(long)]
    pub record: bool,
}

/// The peers.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum PeerKind {
    /// Those that each operation names. GMP, MPFR and FLINT are built on first use
    C,
    /// Takes each operation from the group `rust`
    Rust,
    /// Nobody: prints cycles alone
    None,
}

fn range(text: &str) -> std::result::Result<(usize, usize), std::num::ParseIntError> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    Ok((first.parse::<NonZero<usize>>()?.get(), last.parse()?))
}

impl Selection {
    /// Whether it leaves nothing out.
    pub fn is_whole(&self) -> bool {
        self.operations.is_empty()
            && self.shapes.is_empty()
            && self.sizes.is_empty()
            && self.peers == PeerKind::C
    }

    /// Its operations.
    pub fn operations<'a>(&self, catalogue: &'a Catalogue) -> Result<Vec<&'a Operation>> {
        let prefix = if self.peers == PeerKind::Rust { "rust." } else { "" };
        let all = Vec::from_iter(
            catalogue.0.iter().filter(|each| each.group() != "internal" && each.name.starts_with(prefix)),
        );
        let is_named =
            |each: &Operation, name: &str| each.name[prefix.len()..] == *name || each.group() == name;
        if let Some(unknown) =
            self.operations.iter().find(|name| !all.iter().any(|each| is_named(each, name)))
        {
            let names = Vec::from_iter(all.iter().map(|each| each.name.as_str())).join(" ");
            return Err(
                format!("no operation is named {unknown}; with these features there are: {names}").into()
            );
        }
        let is_chosen = |each: &&Operation| {
            self.operations.is_empty() || self.operations.iter().any(|name| is_named(each, name))
        };
        Ok(all.into_iter().filter(is_chosen).collect())
    }

    /// Its cells. Scripts have none.
    pub fn lines<'a>(&self, catalogue: &'a Catalogue) -> Result<Vec<Line<'a>>> {
        let (mut lines, sizes) =
            (Vec::new(), Vec::from_iter(self.sizes.iter().flat_map(|&(first, last)| first..=last)));
        for operation in
            self.operations(catalogue)?.into_iter().filter(|each| !matches!(each.how, How::Script(_)))
        {
            let is_chosen = |shape: &&Shape| match self.shapes[..] {
                [] => {
                    shape.variants.len() == 1
                        || operation.shapes.len() == 1
                        || !self.operations.contains(&operation.name)
                }
                _ => self.shapes.iter().any(|name| name == shape.name),
            };
            let line = |shape: &'a Shape| {
                (operation, shape, if sizes.is_empty() { shape.sizes } else { &sizes }.to_vec())
            };
            lines.extend(operation.shapes.iter().filter(is_chosen).map(line));
        }
        match self.shapes.iter().find(|&name| lines.iter().all(|line| line.1.name != name)) {
            Some(unknown) => Err(format!("none of those operations has the shape {unknown}").into()),
            None => Ok(lines),
        }
    }
}
