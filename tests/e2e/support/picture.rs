//! A terminal's screen as an SVG picture.

use std::fmt::Write;

use vt100::{Cell, Color, Screen};

const CELL_WIDTH: usize = 8;
const CELL_HEIGHT: usize = 17;
const MARGIN: usize = 8;
const PAPER: &str = "#16181d";
const INK: &str = "#d4d7dd";
const PALETTE: [&str; 16] = [
    PAPER, "#e06c75", "#98c379", "#e5c07b", "#61afef", "#c678dd", "#56b6c2", "#abb2bf", "#6b7280",
    "#ff8b94", "#b8e39a", "#ffe0a0", "#8fcbff", "#e3a2f5", "#86dde8", "#ffffff",
];

/// The colour, and whether the cell is bold and in reverse video.
fn look(cell: &Cell) -> (&'static str, bool, bool) {
    let colour = match cell.fgcolor() {
        Color::Idx(index) => PALETTE[usize::from(index) % PALETTE.len()],
        _ => INK,
    };
    (colour, cell.bold(), cell.inverse())
}

pub fn svg(screen: &Screen, rows: u16, columns: u16) -> String {
    let (width, height) = (
        usize::from(columns) * CELL_WIDTH + 2 * MARGIN,
        usize::from(rows) * CELL_HEIGHT + 2 * MARGIN,
    );
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' font-family='DejaVu Sans Mono,Menlo,Consolas,monospace' font-size='13.3'>\n\
         <rect width='{width}' height='{height}' rx='6' fill='{PAPER}'/>\n"
    );
    for row in 0..rows {
        let cells: Vec<_> = (0..columns)
            .filter_map(|column| screen.cell(row, column))
            .collect();
        let (mut x, y) = (MARGIN, MARGIN + usize::from(row) * CELL_HEIGHT);
        for run in cells.chunk_by(|a, b| look(a) == look(b)) {
            let (mut colour, bold, inverse) = look(run[0]);
            if inverse {
                writeln!(
                    svg,
                    "<rect x='{x}' y='{y}' width='{}' height='{CELL_HEIGHT}' fill='{colour}'/>",
                    run.len() * CELL_WIDTH
                )
                .unwrap();
                colour = PAPER;
            }
            // Each word is placed by itself, so that no font can upset the columns.
            let is_blank = |cell: &Cell| cell.contents().trim().is_empty();
            for word in run.chunk_by(|a, b| is_blank(a) == is_blank(b)) {
                let text: String = word.iter().map(|cell| cell.contents()).collect();
                let (text, weight) = (
                    text.replace('&', "&amp;").replace('<', "&lt;"),
                    if bold { " font-weight='bold'" } else { "" },
                );
                let length = word.len() * CELL_WIDTH;
                if !is_blank(word[0]) {
                    writeln!(svg, "<text x='{x}' y='{}' textLength='{length}' fill='{colour}'{weight}>{text}</text>", y + 13).unwrap();
                }
                x += length;
            }
        }
    }
    svg + "</svg>\n"
}
