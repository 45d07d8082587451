//! Cells in rows, as near to a square as their number allows.

/// The cells are numbered row by row, and the last row may be short. There is at least one.
#[derive(Clone, Copy)]
pub(super) struct Board {
    cells: usize,
    width: usize,
}

impl Board {
    pub(super) fn new(cells: usize) -> Self {
        Self { cells, width: cells.isqrt() }
    }

    pub(super) fn row_and_column(self, cell: usize) -> (usize, usize) {
        (cell / self.width, cell % self.width)
    }

    /// The cell at this place, which is moved left and then up until it is on the board.
    pub(super) fn clamp(self, row: usize, column: usize) -> usize {
        let column = column.min(self.width - 1);
        row.min((self.cells - 1 - column) / self.width) * self.width + column
    }

    /// The cells one step away. A lone cell is its own neighbour.
    pub(super) fn neighbours(self, cell: usize) -> Vec<usize> {
        let column = cell % self.width;
        let steps = [
            cell.checked_sub(self.width),
            (column > 0).then(|| cell - 1),
            (column + 1 < self.width).then_some(cell + 1),
            Some(cell + self.width),
            (self.cells == 1).then_some(cell),
        ];
        steps.into_iter().flatten().filter(|&next| next < self.cells).collect()
    }

    /// The number of rows and columns between two cells.
    pub(super) fn distance(self, a: usize, b: usize) -> usize {
        let (a, b) = (self.row_and_column(a), self.row_and_column(b));
        a.0.abs_diff(b.0) + a.1.abs_diff(b.1)
    }
}
