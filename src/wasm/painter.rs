//! Paints scenes on a canvas. It lives on the main thread, so painting never waits for the engine.

use crate::error::{Result, invalid};
use crate::limits::page::{MAX_SVG_LINKS, MAX_TIKZ_LINKS};
use crate::scene::output::{Palette, Raster, svg, tikz};
use crate::scene::{
    Camera, Frame, Ink, Item, Label, Legend, Mark, Overview, Pen, Point, Scene, Segment, Surface,
};
use wasm_bindgen::Clamped;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, ImageData};

/// @internal
#[wasm_bindgen]
#[derive(Default)]
pub struct Painter {
    scene: Scene,
    /// The whole that the scene is a part of, and its place there.
    whole: Option<(Scene, Option<Item>)>,
    marks: Vec<Mark>,
    legend: Legend,
    camera: Camera,
    raster: Raster,
}

#[wasm_bindgen]
impl Painter {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Painter {
        Painter::default()
    }

    pub fn load(&mut self, scene: &[u8]) -> Result<()> {
        self.scene = Scene::default();
        self.scene = read_scene(scene)?;
        Ok(())
    }

    /// Gives the overview another scene than the one that is shown, or takes it away.
    #[wasm_bindgen(js_name = loadWhole)]
    pub fn load_whole(&mut self, scene: Option<Vec<u8>>) -> Result<()> {
        self.whole = None;
        if let Some(scene) = scene {
            self.whole = Some((read_scene(&scene)?, None));
        }
        Ok(())
    }

    #[wasm_bindgen(js_name = markInWhole)]
    pub fn mark_in_whole(&mut self, item: Option<u32>) {
        if let Some((_, place)) = &mut self.whole {
            *place = item.map(Item);
        }
    }

    /// Three numbers a mark: its item, its ink and its lane.
    pub fn mark(&mut self, marks: &[u32]) {
        self.marks = bytemuck::try_cast_slice(marks).unwrap_or_default().to_vec();
    }

    pub fn legend(&mut self, names: Vec<String>, inks: &[u32]) {
        self.legend = Legend(
            names
                .into_iter()
                .zip(inks.iter().copied().map(Ink))
                .collect(),
        );
    }

    pub fn label(&mut self, node: usize, text: &str) {
        self.scene.set_label(node, &Label::new(text));
    }

    /// `readable` is the size of the smallest type that a picture opens with.
    pub fn resize(&mut self, width: f32, height: f32, weight: f32, readable: f32) {
        self.camera = Camera::new(
            Point {
                x: width,
                y: height,
            },
            weight,
            readable,
        );
    }

    pub fn look(&mut self, x: f32, y: f32, scale: f32) {
        self.camera.offset = Point { x, y };
        self.camera.scale = scale;
    }

    /// The width and the height that a layout may fill.
    pub fn room(&self) -> Vec<f32> {
        let room = self.camera.room();
        vec![room.width, room.height]
    }

    /// The offset and the scale that show the whole scene.
    pub fn fitting(&self, largest: f32) -> Vec<f32> {
        let camera = self.camera.fitting(&self.scene, largest);
        vec![camera.offset.x, camera.offset.y, camera.scale]
    }

    /// The offset and the scale that show as much of it as can be read.
    pub fn opening(&self, largest: f32) -> Vec<f32> {
        let camera = self
            .camera
            .opening(&self.scene, largest, self.whole.is_some());
        vec![camera.offset.x, camera.offset.y, camera.scale]
    }

    fn overview(&self) -> Option<Overview<'_>> {
        match &self.whole {
            Some((whole, _)) => Some(Overview::new(whole, self.camera)),
            None if self.camera.sees_all(&self.scene) => None,
            None => Some(Overview::new(&self.scene, self.camera)),
        }
    }

    /// The point that a pixel stands for, if it is in the overview.
    #[wasm_bindgen(js_name = overviewAt)]
    pub fn overview_at(&self, x: f32, y: f32) -> Option<Vec<f32>> {
        let at = self.overview()?.point_at(Point { x, y })?;
        Some(vec![at.x, at.y])
    }

    /// The offset, the scale and the size of an export.
    pub fn sheet(&self) -> Vec<f32> {
        let camera = self.legend.sheet(&self.scene);
        vec![
            camera.offset.x,
            camera.offset.y,
            camera.scale,
            camera.size.x,
            camera.size.y,
        ]
    }

    /// Gives the nodes that it would have labelled, had it had their text.
    pub fn paint(
        &mut self,
        context: &CanvasRenderingContext2d,
        density: f32,
        palette: &[u32],
        with_overview: bool,
    ) -> Result<Vec<u32>, JsValue> {
        let (mut frame, palette) = (
            Frame::new(&self.scene, self.camera).with_legend(&self.legend),
            Palette(palette),
        );
        let unlabelled = frame.unlabelled(&self.marks);
        let mut canvas = Canvas {
            context,
            palette,
            pen: None,
            fill: None,
            size: 0.0,
        };
        context.set_transform(density.into(), 0.0, 0.0, density.into(), 0.0, 0.0)?;
        if self.raster.take_crowd(&mut frame, density, palette) {
            let pixels = Clamped(bytemuck::cast_slice(&self.raster.pixels));
            context.put_image_data(
                &ImageData::new_with_u8_clamped_array(pixels, self.raster.width as u32)?,
                0.0,
                0.0,
            )?;
        } else {
            canvas.use_fill(Ink::PAPER);
            context.fill_rect(
                0.0,
                0.0,
                f64::from(self.camera.size.x) + 1.0,
                f64::from(self.camera.size.y) + 1.0,
            );
        }
        frame.draw(&mut canvas, &self.marks);
        if with_overview && let Some(overview) = self.overview() {
            overview.draw(&mut canvas);
            match self.whole {
                None => overview.draw_view(&mut canvas, self.camera),
                Some((_, Some(place))) => overview.draw_place(&mut canvas, place),
                Some((_, None)) => {}
            }
        }
        Ok(unlabelled)
    }

    #[wasm_bindgen(js_name = itemAt)]
    pub fn item_at(&self, x: f32, y: f32) -> Option<u32> {
        Frame::new(&self.scene, self.camera)
            .item_at(Point { x, y })
            .map(|item| item.0)
    }

    pub fn position(&self, item: u32) -> Option<Vec<f32>> {
        Frame::new(&self.scene, self.camera)
            .position(Item(item))
            .map(|at| vec![at.x, at.y])
    }

    pub fn svg(&self, palette: &[u32]) -> Result<String> {
        Ok(svg(
            &self.sheet_frame(MAX_SVG_LINKS)?,
            &self.marks,
            Palette(palette),
        ))
    }

    pub fn tikz(&self, palette: &[u32]) -> Result<String> {
        Ok(tikz(
            &self.sheet_frame(MAX_TIKZ_LINKS)?,
            &self.marks,
            Palette(palette),
        ))
    }

    fn sheet_frame(&self, max_links: usize) -> Result<Frame<'_>> {
        if self.scene.link_count() > max_links {
            let limit = crate::error::counted(max_links, "line");
            return Err(invalid(format!(
                "This format takes pictures of up to {limit}. Export it as PNG."
            )));
        }
        Ok(Frame::new(&self.scene, self.legend.sheet(&self.scene)).with_legend(&self.legend))
    }
}

fn read_scene(bytes: &[u8]) -> Result<Scene> {
    Scene::from_words(&bytemuck::pod_collect_to_vec(bytes))
        .ok_or_else(|| invalid("This is not a scene."))
}

/// Remembers the context's state, because setting it is slow.
struct Canvas<'a> {
    context: &'a CanvasRenderingContext2d,
    palette: Palette<'a>,
    pen: Option<Pen>,
    fill: Option<Ink>,
    size: f32,
}

impl Canvas<'_> {
    fn use_fill(&mut self, ink: Ink) {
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
