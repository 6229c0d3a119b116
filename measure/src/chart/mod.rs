//! SVG charts. They bring their own light ground, so they read the same on a dark page.

mod axis;
mod bars;
mod lines;

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub use axis::Axis;
pub use bars::Bars;
pub use lines::{Lines, Series};

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn Error>>;

const WIDTH: u32 = 920;
const MARGIN: i32 = 18;
/// The height of a line of text, and about the most that a character is wide.
const LINE: i32 = 20;
const LETTER: i32 = 8;

const GROUND: RGBColor = RGBColor(250, 250, 248);
const INK: RGBColor = RGBColor(32, 33, 36);
const GRID: RGBColor = RGBColor(222, 222, 220);
/// Okabe and Ito's colours, which colour-blind readers can tell apart, less their yellow; then three more.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(60, 60, 60),
    RGBColor(136, 34, 85),
    RGBColor(153, 153, 51),
    RGBColor(150, 150, 150),
];

/// One panel of a figure.
pub trait Chart {
    /// The title, and any further lines in smaller type.
    fn title(&self) -> &str;

    /// The names of the series, in the order of their colours. Empty names are left out of the legend.
    fn legend(&self) -> Vec<&str>;

    fn height(&self) -> u32;

    fn draw(&self, area: &Area) -> Drawn;
}

/// The charts one below the other, as the text of an SVG file.
pub fn svg(charts: &[impl Chart]) -> Result<String, Box<dyn Error>> {
    let mut svg = String::new();
    render(charts, &mut svg)?;
    // Names can come from a file, and XML has no way to write these characters.
    let forbidden = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    Ok(svg.replace(forbidden, "\u{fffd}"))
}

fn render(charts: &[impl Chart], svg: &mut String) -> Drawn {
    let headings: Vec<Heading> = charts.iter().map(|chart| Heading::new(chart)).collect();
    let height = charts.iter().zip(&headings).map(|(chart, heading)| heading.height + chart.height()).sum();
    let figure = SVGBackend::with_string(svg, (WIDTH, height)).into_drawing_area();
    figure.fill(&GROUND)?;
    let mut rest = figure.clone();
    for (chart, heading) in charts.iter().zip(&headings) {
        let (top, below) = rest.split_vertically(heading.height);
        let (body, below) = below.split_vertically(chart.height());
        heading.draw(&top)?;
        chart.draw(&body)?;
        rest = below;
    }
    Ok(figure.present()?)
}

/// The title and the legend, which stand above the data so that they never hide any.
struct Heading<'a> {
    title: &'a str,
    keys: Vec<(&'a str, RGBColor, (i32, i32))>,
    height: u32,
}

impl<'a> Heading<'a> {
    const SWATCH: i32 = 18;

    fn new(chart: &'a impl Chart) -> Self {
        let (mut x, mut y) = (MARGIN, MARGIN + LINE * chart.title().lines().count() as i32 + LINE * 3 / 4);
        let mut keys = Vec::new();
        for (i, name) in chart.legend().into_iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            let width = Self::SWATCH + text_width(name) + 3 * LETTER;
            if x > MARGIN && x + width > WIDTH as i32 {
                (x, y) = (MARGIN, y + LINE);
            }
            keys.push((name, colour(i), (x, y)));
            x += width;
        }
        let height = if keys.is_empty() { y - LINE / 2 } else { y + LINE / 2 };
        Self { title: chart.title(), keys, height: height as u32 }
    }

    fn draw(&self, area: &Area) -> Drawn {
        for (line, i) in self.title.lines().zip(0..) {
            let font = if i == 0 { font(21).style(FontStyle::Bold).color(&INK) } else { text() };
            area.draw(&Text::new(
                line,
                (MARGIN, MARGIN + LINE * i + LINE / 4),
                font.pos(beside(HPos::Left)),
            ))?;
        }
        for &(name, colour, (x, y)) in &self.keys {
            area.draw(&Rectangle::new([(x, y - 6), (x + 12, y + 6)], colour.filled()))?;
            area.draw(&Text::new(name, (x + Self::SWATCH, y), text().pos(beside(HPos::Left))))?;
        }
        Ok(())
    }
}

fn colour(series: usize) -> RGBColor {
    COLOURS[series % COLOURS.len()]
}

fn font(size: u32) -> FontDesc<'static> {
    ("sans-serif", size).into_font()
}

fn text() -> TextStyle<'static> {
    font(17).color(&INK)
}

fn text_width(text: &str) -> i32 {
    text.chars().map(|c| if c.is_uppercase() || "=+^m".contains(c) { LETTER * 3 / 2 } else { LETTER }).sum()
}

fn beside(edge: HPos) -> Pos {
    Pos::new(edge, VPos::Center)
}
