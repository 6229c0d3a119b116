//! Horizontal bars in groups, from zero, each with its value written at its end.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::{Area, Axis, Chart, Drawn, GRID, INK, LETTER, MARGIN, beside, colour, font, text, text_width};
use crate::rounded;

pub struct Bars {
    pub title: String,
    /// What the length of a bar measures, with its unit.
    pub measure: String,
    pub series: Vec<String>,
    /// Each group's name, and its value in each series that has one.
    pub groups: Vec<(String, Vec<Option<f64>>)>,
}

const BAR: i32 = 15;
const GAP: i32 = 11;
const BELOW: i32 = 50;
const LONGEST_NAME: usize = 44;

impl Bars {
    fn rows_height(&self) -> i32 {
        let bars = self.groups.iter().map(|(_, values)| values.iter().flatten().count().max(1) as i32);
        bars.map(|bars| bars * BAR + GAP).sum::<i32>() + GAP
    }
}

impl Chart for Bars {
    fn title(&self) -> &str {
        &self.title
    }

    fn legend(&self) -> Vec<&str> {
        self.series.iter().map(String::as_str).collect()
    }

    fn height(&self) -> u32 {
        (self.rows_height() + BELOW + MARGIN) as u32
    }

    fn draw(&self, area: &Area) -> Drawn {
        let names: Vec<String> =
            self.groups.iter().map(|(name, _)| format!("{name:.LONGEST_NAME$}")).collect();
        let left = MARGIN + names.iter().map(|name| text_width(name)).max().unwrap_or(0) + LETTER;
        let values = self.groups.iter().flat_map(|(_, values)| values.iter().flatten().copied());
        let mut chart = ChartBuilder::on(&area.margin(GAP, MARGIN, left, MARGIN + 3 * LETTER))
            .x_label_area_size(BELOW)
            .build_cartesian_2d(Axis::linear("").scale(values), Axis::linear("").scale([].into_iter()))?;
        let mut mesh = chart.configure_mesh();
        mesh.disable_y_mesh().max_light_lines(0).bold_line_style(GRID).axis_style(INK).label_style(text());
        mesh.x_desc(&self.measure).draw()?;

        let mut top = GAP;
        for (name, (_, values)) in names.iter().zip(&self.groups) {
            let height = BAR * values.iter().flatten().count().max(1) as i32;
            area.draw(&Text::new(
                &**name,
                (left - LETTER, top + height / 2),
                text().pos(beside(HPos::Right)),
            ))?;
            let bars = values.iter().enumerate().filter_map(|(series, value)| Some((series, (*value)?)));
            for ((series, value), y) in bars.zip((top..).step_by(BAR as usize)) {
                let (end, _) = chart.backend_coord(&(value, 0.0));
                area.draw(&Rectangle::new([(left, y), (end, y + BAR - 2)], colour(series).filled()))?;
                let small = font(15).color(&INK).pos(beside(HPos::Left));
                area.draw(&Text::new(rounded(value), (end + 5, y + BAR / 2), small))?;
            }
            top += height + GAP;
        }
        Ok(())
    }
}
