//! The results as an SVG picture: a panel of bars for each series, two abreast.

use crate::Series;

const PANEL: f64 = 460.0;
const NAMES: f64 = 150.0;
const BARS: f64 = 250.0;
const ROW: f64 = 18.0;
const HEADING: f64 = 30.0;
const FOOTING: f64 = 30.0;

const STYLE: &str = "text{font:12px sans-serif;fill:#222}.title{font-weight:bold}.name{text-anchor:end}\
    .target{text-anchor:middle;fill:#666}line{stroke:#666;stroke-dasharray:3}\
    .bar{fill:#8fb4dc}.mean{fill:#2a66a8}";

/// The geometric mean gets a row too.
fn height(series: &Series) -> f64 {
    HEADING + ROW * (series.ratios.len() + 1) as f64 + FOOTING
}

fn panel(series: &Series, x: f64, y: f64) -> String {
    let longest = series
        .ratios
        .iter()
        .map(|&(_, ratio)| ratio)
        .fold(series.target, f64::max);
    let mut svg = format!(
        "<g transform='translate({x},{y})'>\n<text class='title' x='10' y='20'>{}</text>\n",
        series.title
    );
    let rows = series
        .ratios
        .iter()
        .map(|(name, ratio)| (name.as_str(), *ratio, "bar"));
    let mut top = HEADING;
    for (name, ratio, class) in rows.chain([("geometric mean", series.mean(), "mean")]) {
        let (width, baseline) = (BARS * ratio / longest, top + 11.0);
        svg += &format!(
            "<text class='name' x='{}' y='{baseline}'>{name}</text>",
            NAMES - 6.0
        );
        svg += &format!(
            "<rect class='{class}' x='{NAMES}' y='{top}' width='{width:.0}' height='14'/>"
        );
        svg += &format!(
            "<text x='{}' y='{baseline}'>{ratio:.1}</text>\n",
            NAMES + BARS + 8.0
        );
        top += ROW;
    }
    let line = (NAMES + BARS * series.target / longest).round();
    svg += &format!(
        "<line x1='{line}' x2='{line}' y1='{}' y2='{top}'/>",
        HEADING - 3.0
    );
    svg + &format!(
        "<text class='target' x='{line}' y='{}'>target {}</text>\n</g>\n",
        top + 12.0,
        series.target
    )
}

pub fn draw(results: &[Series]) -> String {
    let (mut panels, mut y) = (String::new(), 0.0);
    for pair in results.chunks(2) {
        for (series, x) in pair.iter().zip([0.0, PANEL]) {
            panels += &panel(series, x, y);
        }
        y += pair.iter().map(height).fold(0.0, f64::max);
    }
    let size = format!("width='{}' height='{y}'", 2.0 * PANEL);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' {size}>\n<style>{STYLE}</style>\n<rect {size} fill='white'/>\n{panels}</svg>\n"
    )
}
