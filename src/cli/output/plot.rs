//! Line charts with a logarithmic vertical axis, as SVG. They have the width of a page, and each
//! line has a mark of its own, so that they can be read in grey.

use crate::cli::output::answer::duration;
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

const WIDTH: u32 = 720;
const TITLE_HEIGHT: u32 = 32;
const PANEL_HEIGHT: u32 = 300;
const LEGEND_COLUMNS: usize = 3;
const LEGEND_ROW_HEIGHT: u32 = 24;
/// From Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 0, 0),
    RGBColor(204, 121, 167),
    RGBColor(0, 158, 115),
    RGBColor(86, 180, 233),
];

/// A line's name in the legend.
pub enum Line {
    Measured(String),
    /// It is dashed, and has no marks.
    Guide(String),
}

pub struct Panel {
    pub title: String,
    pub x_label: &'static str,
    /// Whether x is plotted by its logarithm.
    pub x_doubles: bool,
    /// The unit is seconds if this starts with "time".
    pub y_label: &'static str,
    /// The points of each line.
    pub series: Vec<Vec<(f64, f64)>>,
}

/// Panels under one title. They stand two in a row, which shares its scales.
pub struct Section {
    pub title: String,
    pub panels: Vec<Panel>,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// The sections beneath one another, above one legend.
pub fn draw(lines: &[Line], sections: &[Section]) -> String {
    let panels = || sections.iter().flat_map(|section| &section.panels);
    let is_drawn = |&index: &usize| panels().any(|panel| !panel.series[index].is_empty());
    let drawn: Vec<usize> = (0..lines.len()).filter(is_drawn).collect();
    let rows: usize = sections.iter().map(|section| section.panels.len().div_ceil(2)).sum();
    let height = TITLE_HEIGHT * sections.len() as u32
        + PANEL_HEIGHT * rows as u32
        + LEGEND_ROW_HEIGHT * drawn.len().div_ceil(LEGEND_COLUMNS) as u32;
    let mut svg = String::new();
    let root = SVGBackend::with_string(&mut svg, (WIDTH, height + 8)).into_drawing_area();
    draw_page(root, lines, &drawn, sections).expect("a string takes any drawing");
    svg
}

fn draw_page(root: Area<'_>, lines: &[Line], drawn: &[usize], sections: &[Section]) -> Drawn {
    root.fill(&WHITE)?;
    let mut rest = root.clone();
    for Section { title, panels } in sections {
        // A long title is set smaller, so that it fits.
        let size = (1500 / title.chars().count().max(1) as u32).clamp(9, 20);
        let style = TextStyle::from(("sans-serif", size)).pos(Pos::new(HPos::Center, VPos::Top));
        rest.draw(&Text::new(title.as_str(), (WIDTH as i32 / 2, 12), style))?;
        rest = rest.split_vertically(TITLE_HEIGHT).1;
        for row in panels.chunks(2) {
            let (strip, beneath) = rest.split_vertically(PANEL_HEIGHT);
            if let Some(ranges) = ranges_of(row) {
                for (area, panel) in strip.split_evenly((1, row.len())).iter().zip(row) {
                    draw_panel(area, panel, lines, ranges.clone())?;
                }
            }
            rest = beneath;
        }
    }
    for (place, &index) in drawn.iter().enumerate() {
        let left = 50 + (place % LEGEND_COLUMNS) as i32 * 215;
        let middle = 12 + (place / LEGEND_COLUMNS * LEGEND_ROW_HEIGHT as usize) as i32;
        let (Line::Measured(name) | Line::Guide(name)) = &lines[index];
        let sample = [(left, middle), (left + 32, middle)];
        draw_line(&rest, &lines[index], index, &sample, &[(left + 16, middle)])?;
        let style = TextStyle::from(("sans-serif", 16)).pos(Pos::new(HPos::Left, VPos::Center));
        rest.draw(&Text::new(name.as_str(), (left + 40, middle), style))?;
    }
    root.present()
}

impl Panel {
    /// Where a point lies on the axes.
    fn place(&self, &(x, y): &(f64, f64)) -> (f64, f64) {
        (if self.x_doubles { x.max(1.0).log2() } else { x }, y.max(f64::MIN_POSITIVE).log10())
    }
}

/// The ranges of both axes, which end at whole numbers. `None` if there is no point.
fn ranges_of(row: &[Panel]) -> Option<[Range<f64>; 2]> {
    let of_panel =
        |panel: &Panel| Vec::from_iter(panel.series.iter().flatten().map(|p| panel.place(p)));
    let (across, up): (Vec<f64>, Vec<f64>) = row.iter().flat_map(of_panel).unzip();
    let range = |values: &[f64]| {
        let low = values.iter().copied().reduce(f64::min)?.floor();
        let high = values.iter().copied().reduce(f64::max)?.ceil().max(low + 1.0);
        // The margin keeps the marks off the axes.
        let margin = (high - low) / 40.0;
        Some(low - margin..high + margin)
    };
    Some([range(&across)?, range(&up)?])
}

fn power_of_ten(exponent: f64, is_time: bool) -> String {
    match 10f64.powf(exponent) {
        y if is_time => duration(y * 1.0001).replace(".00", "").replace(".0", ""),
        y if (0.99..1e5 + 1.0).contains(&y) => format!("{y:.0}"),
        _ => format!("1e{exponent:.0}"),
    }
}

fn draw_panel(area: &Area<'_>, panel: &Panel, lines: &[Line], [x, y]: [Range<f64>; 2]) -> Drawn {
    // With no more labels than whole numbers, each falls on one.
    let [x_labels, y_labels] =
        [&x, &y].map(|range| ((range.end - range.start) as usize + 1).min(10));
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, ("sans-serif", 17))
        .margin(8)
        .margin_right(16)
        .x_label_area_size(42)
        .y_label_area_size(72)
        .build_cartesian_2d(x, y)?;
    let x_text = |&x: &f64| format!("{:.0}", if panel.x_doubles { x.exp2() } else { x.abs() });
    let y_text = |y: &f64| power_of_ten(y.round(), panel.y_label.starts_with("time"));
    chart
        .configure_mesh()
        .x_desc(panel.x_label)
        .y_desc(panel.y_label)
        .x_label_formatter(&x_text)
        .y_label_formatter(&y_text)
        .x_labels(x_labels)
        .y_labels(y_labels)
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 16))
        .draw()?;
    let (left, top) = area.get_base_pixel();
    for (index, (line, series)) in lines.iter().zip(&panel.series).enumerate() {
        let pixels = series.iter().map(|point| chart.backend_coord(&panel.place(point)));
        let pixels: Vec<(i32, i32)> = pixels.map(|(x, y)| (x - left, y - top)).collect();
        // The marks of a long line would run together.
        let marked = pixels.iter().copied().step_by(pixels.len() / 20 + 1);
        draw_line(area, line, index, &pixels, &Vec::from_iter(marked))?;
    }
    Ok(())
}

/// Draws the line with this index through pixels of the area.
fn draw_line(
    area: &Area<'_>,
    line: &Line,
    index: usize,
    pixels: &[(i32, i32)],
    marked: &[(i32, i32)],
) -> Drawn {
    const SHAPES: [&[(i32, i32)]; 4] = [
        &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        &[(0, -6), (5, 4), (-5, 4)],
        &[(0, -6), (6, 0), (0, 6), (-6, 0)],
        &[(0, 6), (5, -4), (-5, -4)],
    ];
    if pixels.is_empty() {
        return Ok(());
    }
    if let Line::Guide(_) = line {
        return area.draw(&DashedPathElement::new(pixels.to_vec(), 5, 4, BLACK.stroke_width(1)));
    }
    let colour = COLOURS[index % COLOURS.len()];
    area.draw(&PathElement::new(pixels, colour.stroke_width(2)))?;
    // Each shape comes filled and hollow.
    let is_hollow = (index + index / SHAPES.len()) % 2 == 1;
    for &(x, y) in marked {
        let corners =
            SHAPES[index % SHAPES.len()].iter().map(|(across, down)| (x + across, y + down));
        let outline: Vec<(i32, i32)> = corners.clone().chain(corners.take(2)).collect();
        area.draw(&Polygon::new(outline.clone(), if is_hollow { WHITE } else { colour }))?;
        area.draw(&PathElement::new(outline, colour.stroke_width(2)))?;
    }
    Ok(())
}
