//! The browser's canvas as a surface to draw on.

use crate::scene::output::Palette;
use crate::scene::{Ink, Pen, Run, Segment, Setting, Surface};
use wasm_bindgen::JsValue;
use web_sys::CanvasRenderingContext2d;

/// Remembers the context's state, because setting it is slow.
pub(super) struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    palette: Palette<'a>,
    pen: Option<Pen>,
    fill: Option<Ink>,
    font: Option<(Setting, f32)>,
    opacity: f32,
}

impl<'a> Canvas<'a> {
    pub fn new(context: &'a CanvasRenderingContext2d, palette: Palette<'a>) -> Canvas<'a> {
        context.set_line_join("round");
        Canvas {
            context,
            palette,
            pen: None,
            fill: None,
            font: None,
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

    fn text(&mut self, run: Run) {
        let Some(font) = run.glyphs.first().map(|glyph| (glyph.setting, run.size)) else {
            return;
        };
        if self.font.replace(font) != Some(font) {
            // These are declared in www/style/type.css.
            let family = match font.0 {
                Setting::Usual | Setting::Lowered => "Book, serif",
                Setting::Upright => "\"Book Upright\", serif",
                Setting::Italic => "\"Book Italic\", serif",
                Setting::Typewriter => "\"JetBrains Mono\", monospace",
            };
            self.context.set_font(&format!(
                "{}e-2px {family}",
                (run.size * 100.0).round() as u32
            ));
        }
        self.use_fill(run.ink);
        // A character from a fallback font may be wider, and must not push the label out of its
        // room.
        let [x, y, width] = [run.at.x, run.at.y, run.width + 1.0].map(f64::from);
        _ = self
            .context
            .fill_text_with_max_width(&run.text(), x, y, width);
    }
}
