//! Lists in brackets, and the rows that they make.

use super::cells::{self, closer, is_padding};
use crate::Result;
use crate::code::reading::source::{Cell, Source, Span};
use crate::code::reading::surroundings::length_of;
use crate::error::quoted;

pub struct List {
    pub span: Span,
    /// Written `c(…)`.
    pub is_from_r: bool,
    items: Vec<Item>,
}

enum Item {
    Cell(Cell),
    List(List),
    Semicolon(Span),
    LineEnd,
}

impl List {
    /// `None` if no list starts at the start of `span`.
    pub fn parse(source: &Source, span: &Span) -> Result<Option<Self>> {
        let text = source.text(span);
        let is_from_r = text.starts_with("c(");
        let opener = span.start + usize::from(is_from_r);
        let Some(end) = source
            .text(&(opener..span.end))
            .chars()
            .next()
            .and_then(closer)
        else {
            return Ok(None);
        };

        let mut items = Vec::new();
        let mut start = opener + 1;
        let mut wants_item = true;
        while let Some(next) = source.text(&(start..span.end)).chars().next() {
            let rest = start..span.end;
            let mut after = start + next.len_utf8();
            let cell = length_of(cells::cell, source.text(&rest))
                .filter(|_| !source.text(&rest).starts_with("c("));

            match next {
                _ if next == end => {
                    return Ok(Some(Self {
                        span: span.start..after,
                        is_from_r,
                        items,
                    }));
                }
                ',' if wants_item => {
                    return Err(source.refuse(
                        &(start..after),
                        "the cell is empty",
                        "write 0 for a zero",
                    ));
                }
                ',' => wants_item = true,
                ';' => items.push(Item::Semicolon(start..after)),
                '\n' => items.push(Item::LineEnd),
                _ if is_padding(next) => {}
                _ => {
                    if let Some(length) = cell {
                        after = start + length;
                        items.push(Item::Cell(source.cell(&(start..after))));
                    } else if let Some(list) = Self::parse(source, &rest)? {
                        after = list.span.end;
                        items.push(Item::List(list));
                    } else {
                        let message = format!("{next} stands where {end} is needed");
                        return Err(source.refuse(
                            &(start..after),
                            message,
                            "close each bracket with its own kind",
                        ));
                    }
                    wants_item = false;
                }
            }
            start = after;
        }
        Err(source.refuse(
            &(opener..opener + 1),
            "this bracket is never closed",
            format!("add {end}, and check that nothing was cut off"),
        ))
    }

    fn lists(&self) -> impl Iterator<Item = &Self> {
        self.items.iter().filter_map(|item| match item {
            Item::List(list) => Some(list),
            _ => None,
        })
    }

    fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.items.iter().filter_map(|item| match item {
            Item::Cell(cell) => Some(cell),
            _ => None,
        })
    }

    /// Its cells, if it has nothing else.
    pub fn flat_cells(&self) -> Option<Vec<Cell>> {
        let is_flat = self
            .items
            .iter()
            .all(|item| matches!(item, Item::Cell(_) | Item::LineEnd));
        is_flat.then(|| self.cells().cloned().collect())
    }

    pub fn has_several_rows(&self) -> bool {
        self.lists().next().is_some() || self.cell_rows().len() > 1
    }

    pub fn cell_count(&self) -> usize {
        self.cells().count()
    }

    /// As in MATLAB, a semicolon or the end of a line ends a row.
    fn cell_rows(&self) -> Vec<Vec<Cell>> {
        let mut rows = Vec::new();
        for part in self.items.split(|item| !matches!(item, Item::Cell(_))) {
            let cells = part.iter().filter_map(|item| match item {
                Item::Cell(cell) => Some(cell.clone()),
                _ => None,
            });
            rows.push(cells.collect::<Vec<_>>());
        }
        rows.retain(|row| !row.is_empty());
        rows
    }
}

/// Several lists are a row each. One list holds all the rows.
pub fn rows(source: &Source, lists: &[List]) -> Result<Vec<Vec<Cell>>> {
    rows_of(source, &lists.iter().collect::<Vec<_>>())
}

fn rows_of(source: &Source, lists: &[&List]) -> Result<Vec<Vec<Cell>>> {
    let [list] = lists else {
        return lists.iter().map(|list| row(source, list)).collect();
    };

    let inner: Vec<&List> = list.lists().collect();
    match list.cells().next() {
        _ if inner.is_empty() => Ok(list.cell_rows()),
        None => rows_of(source, &inner),
        Some(cell) => {
            let message = format!("{} stands between the rows", quoted(&cell.text));
            Err(source.refuse(
                &cell.span,
                message,
                "put every entry inside the brackets of its row",
            ))
        }
    }
}

/// A long row may wrap.
fn row(source: &Source, list: &List) -> Result<Vec<Cell>> {
    for item in &list.items {
        if let Item::List(List { span, .. }) | Item::Semicolon(span) = item {
            return Err(source.refuse(
                span,
                "this is inside a row, but is no entry",
                "give one matrix, with one pair of brackets for each row",
            ));
        }
    }
    if list.cell_count() == 0 {
        return Err(source.refuse(
            &list.span,
            "this row is empty",
            "every row needs one entry for each server",
        ));
    }
    Ok(list.cells().cloned().collect())
}
