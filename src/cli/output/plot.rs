//! Line charts with a logarithmic vertical axis, as SVG.

use crate::cli::output::answer::duration;
use plotters::coord::Shift;
use plotters::prelude::*;

const PANEL: (u32, u32) = (480, 360);
const LEGEND_HEIGHT: u32 = 36;
/// Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

pub struct Panel {
    pub title: String,
    pub x_label: &'static str,
    /// Whether x is plotted by its logarithm.
    pub x_doubles: bool,
    /// The unit is seconds if this starts with "time".
    pub y_label: &'static str,
    /// The points of each named series.
    pub series: Vec<Vec<(f64, f64)>>,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// The panels in rows of `columns`, above one legend.
pub fn draw(names: &[&str], panels: &[Panel], columns: usize) -> String {
    let rows = panels.len().div_ceil(columns);
    let (width, height) = (PANEL.0 * columns as u32, PANEL.1 * rows as u32);
    let mut svg = String::new();
    let drawn = (|| -> Drawn {
        let root =
            SVGBackend::with_string(&mut svg, (width, height + LEGEND_HEIGHT)).into_drawing_area();
        root.fill(&WHITE)?;
        let (charts, legend) = root.split_vertically(height);
        charts
            .split_evenly((rows, columns))
            .iter()
            .zip(panels)
            .try_for_each(|(area, panel)| draw_panel(area, panel))?;
        let mut left = 70;
        for (name, colour) in names.iter().zip(COLOURS) {
            legend
                .draw(&PathElement::new([(left, 16), (left + 22, 16)], colour.stroke_width(3)))?;
            legend.draw(&Text::new(*name, (left + 28, 10), ("sans-serif", 16)))?;
            left += 46 + 8 * name.chars().count() as i32;
        }
        root.present()
    })();
    drawn.expect("a string takes any drawing");
    svg
}

fn draw_panel(area: &Area<'_>, panel: &Panel) -> Drawn {
    let place = |&(x, y): &(f64, f64)| (if panel.x_doubles { x.log2() } else { x }, y.log10());
    let points = || panel.series.iter().flatten().map(place);
    let bounds = |values: &mut dyn Iterator<Item = f64>| {
        values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
    };
    let ((left, right), (bottom, top)) =
        (bounds(&mut points().map(|(x, _)| x)), bounds(&mut points().map(|(_, y)| y)));
    if left > right {
        return Ok(());
    }
    let (bottom, top) = (bottom.floor(), top.ceil().max(bottom.floor() + 1.0));
    let mut chart = ChartBuilder::on(area)
        .caption(&panel.title, ("sans-serif", 18))
        .margin(14)
        .x_label_area_size(42)
        .y_label_area_size(76)
        .build_cartesian_2d(
            left as i32..(right as i32).max(left as i32 + 1),
            bottom - 1e-3..top + 1e-3,
        )?;
    let x_text = |x: &i32| if panel.x_doubles { (1u64 << x).to_string() } else { x.to_string() };
    let y_text = |exponent: &f64| match 10f64.powf(exponent.round()) {
        y if panel.y_label.starts_with("time") => {
            duration(y * 1.0001).replace(".00", "").replace(".0", "")
        }
        y if y < 0.99 => format!("1e{exponent:.0}"),
        y => format!("{y:.0}"),
    };
    chart
        .configure_mesh()
        .x_desc(panel.x_label)
        .y_desc(panel.y_label)
        .x_label_formatter(&x_text)
        .y_label_formatter(&y_text)
        .x_labels(9)
        .y_labels(((top - bottom) as usize + 1).min(12))
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(("sans-serif", 15))
        .draw()?;
    // Later lines are thinner, so that one that covers another still shows it.
    for ((series, colour), width) in panel.series.iter().zip(COLOURS).zip([5, 5, 2, 2, 3, 2]) {
        let line = series.iter().map(|point| (place(point).0 as i32, place(point).1));
        chart.draw_series(
            LineSeries::new(line, colour.filled().stroke_width(width)).point_size(2 + width / 2),
        )?;
    }
    Ok(())
}
