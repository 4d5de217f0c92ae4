//! The browser's canvas as a surface to draw on.

use crate::scene::output::Palette;
use crate::scene::{Ink, Pen, Point, Segment, Surface};
use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

/// Remembers the context's state, because setting it is slow.
pub(super) struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    palette: Palette<'a>,
    pen: Option<Pen>,
    fill: Option<Ink>,
    size: f32,
    opacity: f32,
}

impl<'a> Canvas<'a> {
    pub fn new(context: &'a CanvasRenderingContext2d, palette: Palette<'a>) -> Canvas<'a> {
        Canvas {
            context,
            palette,
            pen: None,
            fill: None,
            size: 0.0,
            opacity: 1.0,
        }
    }

    pub fn use_fill(&mut self, ink: Ink) {
        if self.fill.replace(ink) != Some(ink) {
            self.context.set_fill_style_str(&self.palette.css(ink));
        }
    }

    fn trace(&self, path: &[Segment]) {
        self.context.begin_path();
        for segment in path {
            match *segment {
                Segment::Move(at) => self.context.move_to(at.x.into(), at.y.into()),
                Segment::Line(at) => self.context.line_to(at.x.into(), at.y.into()),
                Segment::Cubic(a, b, at) => self.context.bezier_curve_to(
                    a.x.into(),
                    a.y.into(),
                    b.x.into(),
                    b.y.into(),
                    at.x.into(),
                    at.y.into(),
                ),
                Segment::Close => self.context.close_path(),
            }
        }
    }
}

impl Surface for Canvas<'_> {
    fn stroke(&mut self, path: &[Segment], pen: Pen) {
        if self.pen.replace(pen) != Some(pen) {
            self.context
                .set_stroke_style_str(&self.palette.css(pen.ink));
            self.context.set_line_width(pen.width.into());
            let dashes: js_sys::Array = pen
                .dashes
                .into_iter()
                .flatten()
                .map(JsValue::from)
                .collect();
            _ = self.context.set_line_dash(&dashes);
        }
        self.trace(path);
        self.context.stroke();
    }

    fn set_opacity(&mut self, opacity: f32) {
        if std::mem::replace(&mut self.opacity, opacity) != opacity {
            self.context.set_global_alpha(opacity.into());
        }
    }

    fn fill(&mut self, path: &[Segment], ink: Ink) {
        self.use_fill(ink);
        self.trace(path);
        self.context.fill();
    }

    fn text(&mut self, text: &str, at: Point, width: f32, size: f32, ink: Ink) {
        if std::mem::replace(&mut self.size, size) != size {
            self.context.set_font(&format!(
                "{}e-2px \"JetBrains Mono\", monospace",
                (size * 100.0).round() as u32
            ));
        }
        self.use_fill(ink);
        // A character from a fallback font may be wider, and must not push the label out of its
        // room.
        _ = self.context.fill_text_with_max_width(
            text,
            at.x.into(),
            at.y.into(),
            f64::from(width) + 1.0,
        );
    }
}
