//! Curves and scattered points.

use plotters::prelude::*;

use super::{Area, Axis, Chart, Drawn, GRID, GROUND, INK, MARGIN, WIDTH, colour, text};

pub struct Lines {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Whether the axes are equally long, as the complex plane needs.
    pub square: bool,
}

pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
    stroke: Option<Stroke>,
    /// For each point, whether its dot is filled. A point past the end of this has none.
    dots: Vec<bool>,
    errors: Vec<f64>,
}

#[derive(Clone, Copy)]
enum Stroke {
    Solid,
    Dashed,
}

impl Series {
    pub fn line(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let (name, points) = (name.into(), points.into_iter().collect());
        Self { name, points, stroke: Some(Stroke::Solid), dots: Vec::new(), errors: Vec::new() }
    }

    /// A line for a limit or a theory.
    pub fn dashed(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { stroke: Some(Stroke::Dashed), ..Self::line(name, points) }
    }

    pub fn points(name: impl Into<String>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { stroke: None, ..Self::line(name, points).dots(std::iter::repeat(true)) }
    }

    /// Puts a dot on each point: filled for `true`, hollow for `false`.
    pub fn dots(self, filled: impl IntoIterator<Item = bool>) -> Self {
        Self { dots: filled.into_iter().take(self.points.len()).collect(), ..self }
    }

    /// Gives each point a bar that reaches this far above and below it.
    pub fn errors(self, errors: impl IntoIterator<Item = f64>) -> Self {
        Self { errors: errors.into_iter().take(self.points.len()).collect(), ..self }
    }

    fn heights(&self) -> impl Iterator<Item = f64> {
        let bars = self.points.iter().zip(&self.errors).flat_map(|(&(_, y), error)| [y - error, y + error]);
        self.points.iter().map(|&(_, y)| y).chain(bars)
    }
}

impl Lines {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis, series: impl IntoIterator<Item = Series>) -> Self {
        Self { title: title.into(), x, y, series: series.into_iter().collect(), square: false }
    }
}

impl Chart for Lines {
    fn title(&self) -> &str {
        &self.title
    }

    fn legend(&self) -> Vec<&str> {
        self.series.iter().map(|series| series.name.as_str()).collect()
    }

    fn height(&self) -> u32 {
        if self.square { 620 } else { 420 }
    }

    fn draw(&self, area: &Area) -> Drawn {
        const BELOW: u32 = 50;
        const LEFT: u32 = 76;
        let x = self.x.scale(self.series.iter().flat_map(|series| &series.points).map(|&(x, _)| x));
        let y = self.y.scale(self.series.iter().flat_map(Series::heights));
        let side = if self.square { (WIDTH - LEFT - (self.height() - BELOW)) as i32 / 2 } else { 0 } + MARGIN;
        let mut chart = ChartBuilder::on(&area.margin(MARGIN, MARGIN, side, side))
            .x_label_area_size(BELOW)
            .y_label_area_size(LEFT)
            .build_cartesian_2d(x, y)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(0).bold_line_style(GRID).axis_style(INK).label_style(text());
        mesh.x_desc(&self.x.label).y_desc(&self.y.label).draw()?;

        let shown = |&(x, y): &(f64, f64)| self.x.shows(x) && self.y.shows(y);
        for (i, series) in self.series.iter().enumerate() {
            let (pen, points) = (colour(i).stroke_width(2), series.points.iter().copied());
            let path = points.clone().filter(shown);
            match series.stroke {
                Some(Stroke::Solid) => _ = chart.draw_series(LineSeries::new(path, pen))?,
                Some(Stroke::Dashed) => _ = chart.draw_series(DashedLineSeries::new(path, 7, 5, pen))?,
                None => {}
            }
            let bars = points.clone().zip(&series.errors).filter(|(point, _)| shown(point));
            chart.draw_series(bars.map(|((x, y), e)| ErrorBar::new_vertical(x, y - e, y, y + e, pen, 8)))?;
            let radius = if series.points.len() > 100 { 2 } else { 4 };
            for (point, &filled) in points.zip(&series.dots).filter(|(point, _)| shown(point)) {
                let ring = Circle::new(point, radius + 1, pen.filled());
                let hole = (!filled).then(|| Circle::new(point, radius - 1, GROUND.filled()));
                chart.draw_series([ring].into_iter().chain(hole))?;
            }
        }
        Ok(())
    }
}
