//! Finds the matrices among the brackets of a text, in any programming language.

use super::brackets::List;
use super::naming;
use super::titles::could_be_entry;
use super::{Cell, Grid, Source, calls, cells};
use crate::Result;
use crate::code::Matrix;

/// The most lists that are kept as possible rows. It is far more than a matrix has.
const MAX_LONE_ROWS: usize = 4 * Matrix::MAX_SERVERS;

/// What the brackets of a text hold.
#[derive(Default)]
pub struct Found<'a> {
    /// Rows that stand side by side, and lists whose rows end in semicolons or line breaks.
    pub grids: Vec<Grid>,
    /// Each list of entries that is in no grid, with its cells and the variable that holds it.
    lone_rows: Vec<(&'a List, Vec<Cell>, Option<String>)>,
    /// The lists that hold no others.
    leaves: Vec<&'a List>,
}

impl<'a> Found<'a> {
    pub fn search(&mut self, source: &Source, list: &'a List) {
        let are_neighbours = |a: &List, b: &List| {
            let gap = source.text(&(a.span().end..b.span().start));
            gap.chars().all(|c| c.is_whitespace() || ",;&".contains(c))
                && (a.opener, source.text(&a.name)) == (b.opener, source.text(&b.name))
                && row_in(source, a).and(row_in(source, b)).is_some()
        };

        for run in list.lists.chunk_by(are_neighbours) {
            if let [first, .., last] = run {
                let rows = run.iter().filter_map(|list| row_in(source, list));
                let rows = rows.map(|row| cells::of_row(source, &row.inside));
                let span = first.span().start..last.span().end;
                self.grids.push(Grid::new(span, rows.collect()));
            } else if run[0].lists.is_empty() {
                self.take_leaf(source, &run[0]);
            } else {
                self.search(source, &run[0]);
            }
        }
    }

    fn take_leaf(&mut self, source: &Source, list: &'a List) {
        self.leaves.push(list);
        if !holds_entries(source, list) {
            return;
        }

        let lines = source.lines(&list.inside);
        let rows = lines.iter().flat_map(|line| source.split(line, ";"));
        let mut rows: Vec<_> = rows.map(|row| cells::of_row(source, &row)).collect();
        rows.retain(|row| !row.is_empty());

        let is_wide = |row: &Vec<Cell>| row.len() > 1 || is_digits(&row[0].text);
        if rows.len() > 1 && rows.iter().any(is_wide) {
            let mut grid = Grid::new(list.inside.clone(), rows);
            grid.is_flat = !source.text(&list.inside).contains(';');
            self.grids.push(grid);
        } else if row_in(source, list).is_some() && self.lone_rows.len() < MAX_LONE_ROWS {
            let lead = source.line_start(list.name.start)..list.name.start;
            let variable = naming::variable(source.text(&lead));
            self.lone_rows.push((list, rows.concat(), variable));
        }
    }

    /// The matrix of a text that has no grid: rows put together by their names, or one long list.
    pub fn assembled(&self, source: &mut Source) -> Result<Option<Grid>> {
        let row_named = |name: &str| {
            let mut rows = self.lone_rows.iter().rev();
            rows.find(|(.., variable)| variable.as_deref() == Some(name))
        };
        for list in self.leaves.iter().rev() {
            let names = cells::words(source.text(&list.inside));
            let rows: Option<Vec<_>> = names.into_iter().map(row_named).collect();
            if let Some(rows) = rows.filter(|rows| rows.len() > 1) {
                let mut grid = Grid::new(list.inside.clone(), Vec::new());
                for (row, cells, _) in rows {
                    grid.rows.push(cells.clone());
                    source.claim(&(source.line_start(row.name.start)..row.span().end));
                }
                return Ok(Some(grid));
            }
        }

        let rows = || self.lone_rows.iter();
        let Some((longest, cells, _)) = rows().max_by_key(|(_, cells, _)| cells.len()) else {
            return Ok(None);
        };
        if rows().filter(|row| row.1.len() == cells.len()).count() > 1 {
            let message = "this row stands apart from the others, as in a variable of its own";
            let hint = "give one matrix with all its rows, and not the triplets of a sparse one";
            return Err(source.refuse(&longest.span(), message, hint));
        }
        let mut grid = Grid::new(longest.inside.clone(), vec![cells.clone()]);
        grid.is_flat = true;
        Ok(Some(grid))
    }
}

/// Whether `word` could be a row that is written without spaces, such as `1011`.
fn is_digits(word: &str) -> bool {
    let digits = word.trim_start_matches("0b");
    digits.len() > 2 && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether most of a list is entries. A row with a typo then still counts, and is refused later.
fn holds_entries(source: &Source, list: &List) -> bool {
    let words = cells::words(source.text(&list.inside));
    let entries = words.iter().filter(|word| could_be_entry(word)).count();
    2 * entries > words.len() && (words.len() > 1 || is_digits(words[0]))
}

/// The list that holds the entries, if `list` is one row such as `[1, 0]` or `vector(F, [1, 0])`.
fn row_in<'a>(source: &Source, list: &'a List) -> Option<&'a List> {
    if list.opener == Some('(') && !calls::is_constructor(source.text(&list.name)) {
        return None;
    }
    if list.lists.is_empty() {
        return holds_entries(source, list).then_some(list);
    }
    let rows = Vec::from_iter(list.lists.iter().filter_map(|list| row_in(source, list)));
    (list.is_call() && rows.len() == 1).then(|| rows[0])
}
