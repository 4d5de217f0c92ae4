//! Paints scenes on a canvas. It lives on the main thread, so painting never waits for the engine.

use super::boundary::{Result, invalid};
use super::canvas::Canvas;
use crate::limits::{MAX_MOVING_ITEMS, MAX_SVG_LINKS, MAX_TIKZ_LINKS};
use crate::scene::output::{Palette, Raster, svg, tikz, tikz_picture};
use crate::scene::{
    Camera, Emphasis, Film, Frame, Ink, Item, Legend, Overview, Point, Scene, Shot, Still,
    route_pen,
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
    marks: Vec<Emphasis>,
    legend: Legend,
    camera: Camera,
    raster: Raster,
    /// What was shown before the scene, and then the beats between the two.
    shots: Vec<Shot>,
    film: Option<Film>,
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

    /// Keeps what is shown now, as one end of the next film.
    #[wasm_bindgen(js_name = keepShot)]
    pub fn keep_shot(&mut self) {
        self.film = None;
        self.shots = Vec::from_iter(self.shot().map(|shot| Shot {
            camera: Some(self.camera),
            ..shot
        }));
    }

    fn shot(&self) -> Option<Shot> {
        (self.scene.item_count() <= MAX_MOVING_ITEMS).then(|| Shot {
            scene: self.scene.clone(),
            camera: None,
            marks: self.marks.clone(),
            time: 0.0,
        })
    }

    /// With a `largest` scale, a beat of another size than the two ends is framed afresh.
    #[wasm_bindgen(js_name = addBeat)]
    pub fn add_beat(&mut self, scene: &[u8], time: f32, largest: Option<f32>) -> Result<()> {
        let scene = read_scene(scene)?;
        let Some(kept) = self.shots.first() else {
            return Ok(());
        };
        let camera = match largest {
            _ if scene.is_framed_as(&self.scene) => None,
            _ if scene.is_framed_as(&kept.scene) => kept.camera,
            largest => largest.map(|largest| self.camera.opening(&scene, largest, false)),
        };
        self.shots.push(Shot {
            marks: kept.marks_on(&scene),
            scene,
            camera,
            time,
        });
        Ok(())
    }

    /// Puts the kept shot at one time and the scene at another, with the beats between them. Tells
    /// whether all of them are small enough to move.
    #[wasm_bindgen(js_name = makeFilm)]
    pub fn make_film(&mut self, kept_at: f32, scene_at: f32) -> bool {
        let mut shots = std::mem::take(&mut self.shots);
        let Some(last) = self.shot().filter(|_| !shots.is_empty()) else {
            return false;
        };
        shots[0].time = kept_at;
        // A beat at the time of an end takes its place, so it must come later in the list.
        shots.insert(
            1,
            Shot {
                time: scene_at,
                ..last
            },
        );
        shots.sort_by(|a, b| a.time.total_cmp(&b.time));
        self.film = Some(Film::new(shots));
        true
    }

    fn still(&self, time: Option<f32>) -> Option<Still> {
        Some(self.film.as_ref()?.at(time?, self.camera))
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

    /// For exports: the name of the route in each lane. Its ink is that of its marks.
    pub fn legend(&mut self, names: Vec<String>, lanes: &[u32]) {
        let entry = |(name, &lane): (String, &u32)| {
            let mark = self
                .marks
                .iter()
                .find(|it| it.lane == lane && it.item.is_link());
            (name, lane, mark.map_or(Ink::TEXT, |it| it.ink))
        };
        self.legend = Legend(names.into_iter().zip(lanes).map(entry).collect());
    }

    pub fn label(&mut self, nodes: &[u32], labels: &[u8]) -> Result<()> {
        self.scene.take_labels(nodes, &read_scene(labels)?);
        Ok(())
    }

    /// `readable` is the size of the smallest type.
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
    pub fn opening(&self, largest: f32) -> Vec<f32> {
        let camera = self
            .camera
            .opening(&self.scene, largest, self.whole.is_some());
        vec![camera.offset.x, camera.offset.y, camera.scale]
    }

    fn overview(&self) -> Option<Overview<'_>> {
        let (whole, _) = self.whole.as_ref()?;
        Some(Overview::new(whole, self.camera))
    }

    #[wasm_bindgen(js_name = isInOverview)]
    pub fn is_in_overview(&self, x: f32, y: f32) -> bool {
        self.overview()
            .is_some_and(|overview| overview.covers(Point { x, y }))
    }

    /// Paints the film if it is given a time, and else the scene. Gives the nodes that it would have
    /// labelled, had it had their text.
    pub fn paint(
        &mut self,
        context: &CanvasRenderingContext2d,
        density: f32,
        palette: &[u32],
        time: Option<f32>,
    ) -> Result<Vec<u32>, JsValue> {
        let palette = Palette(palette);
        let still = self.still(time);
        let mut frame = match &still {
            Some(still) => still.frame(),
            None => Frame::new(&self.scene, self.camera, &self.marks),
        };
        let unlabelled = if still.is_some() {
            Vec::new()
        } else {
            frame.unlabelled()
        };
        let mut canvas = prepare(context, density, palette, &mut frame, &mut self.raster)?;
        match &still {
            Some(still) => still.draw(&frame, &mut canvas),
            None => frame.draw(&mut canvas),
        }
        if let Some(overview) = self.overview() {
            overview.draw(&mut canvas);
            if let Some((_, Some(place))) = self.whole {
                overview.draw_place(&mut canvas, place);
            }
        }
        Ok(unlabelled)
    }

    #[wasm_bindgen(js_name = itemAt)]
    pub fn item_at(&self, x: f32, y: f32, time: Option<f32>) -> Option<u32> {
        let at = Point { x, y };
        let item = match self.still(time) {
            Some(still) => still.item_at(at, &self.scene),
            None => Frame::new(&self.scene, self.camera, &self.marks).item_at(at),
        };
        item.map(|item| item.0)
    }

    #[wasm_bindgen(js_name = isDot)]
    pub fn is_dot(&self, item: u32) -> bool {
        Frame::new(&self.scene, self.camera, &self.marks).is_bare_dot(Item(item))
    }

    pub fn position(&self, item: u32) -> Option<Vec<f32>> {
        Frame::new(&self.scene, self.camera, &self.marks)
            .position(Item(item))
            .map(|at| vec![at.x, at.y])
    }

    /// The left, top, width and height of the scene on the screen.
    pub fn bounds(&self) -> Vec<f32> {
        Frame::new(&self.scene, self.camera, &[]).bounds().into()
    }

    /// The width and the height of an export, and then the bounds of the scene in it.
    #[wasm_bindgen(js_name = sheetSize)]
    pub fn sheet_size(&self) -> Vec<f32> {
        let sheet = Frame::sheet(&self.scene, &self.marks, &self.legend);
        let size = sheet.camera().size;
        [&[size.x, size.y][..], &sheet.bounds()].concat()
    }

    /// Every export has the light theme.
    #[wasm_bindgen(js_name = paintSheet)]
    pub fn paint_sheet(
        &mut self,
        context: &CanvasRenderingContext2d,
        density: f32,
    ) -> Result<(), JsValue> {
        let mut frame = Frame::sheet(&self.scene, &self.marks, &self.legend);
        let mut canvas = prepare(
            context,
            density,
            Palette::light(),
            &mut frame,
            &mut self.raster,
        )?;
        frame.draw(&mut canvas);
        Ok(())
    }

    /// The nodes of a graph carry their `terms` as plain text.
    pub fn svg(&self, terms: Vec<String>) -> Result<String> {
        Ok(svg(&self.sheet(MAX_SVG_LINKS)?, &terms, Palette::light()))
    }

    pub fn tikz(&self, as_document: bool) -> Result<String> {
        let write = if as_document { tikz } else { tikz_picture };
        Ok(write(&self.sheet(MAX_TIKZ_LINKS)?, Palette::light()))
    }

    fn sheet(&self, max_links: usize) -> Result<Frame<'_>> {
        if self.scene.link_count() > max_links {
            let limit = lambda_diamond::error::counted(max_links, "line");
            return Err(invalid(format!(
                "This format takes pictures of up to {limit}. Take a smaller graph."
            )));
        }
        Ok(Frame::sheet(&self.scene, &self.marks, &self.legend))
    }
}

/// The dash and the gap of the route in a lane, for a key beside the canvas.
/// @internal
#[wasm_bindgen(js_name = routePattern)]
pub fn route_pattern(lane: u32, width: f32) -> Vec<f32> {
    route_pen(lane, Ink::TEXT, width)
        .dashes
        .into_iter()
        .flatten()
        .collect()
}

/// Lays the paper. If the frame is crowded, the crowd is on that paper and has left the frame.
fn prepare<'a>(
    context: &'a CanvasRenderingContext2d,
    density: f32,
    palette: Palette<'a>,
    frame: &mut Frame,
    raster: &mut Raster,
) -> Result<Canvas<'a>, JsValue> {
    let mut canvas = Canvas::new(context, palette);
    context.set_transform(density.into(), 0.0, 0.0, density.into(), 0.0, 0.0)?;
    if raster.take_crowd(frame, density, palette) {
        let pixels = Clamped(bytemuck::cast_slice(&raster.pixels));
        let image = ImageData::new_with_u8_clamped_array(pixels, raster.width as u32)?;
        context.put_image_data(&image, 0.0, 0.0)?;
    } else {
        let size = frame.camera().size;
        canvas.use_fill(Ink::PAPER);
        context.fill_rect(0.0, 0.0, f64::from(size.x) + 1.0, f64::from(size.y) + 1.0);
    }
    Ok(canvas)
}

fn read_scene(bytes: &[u8]) -> Result<Scene> {
    Scene::from_words(&bytemuck::pod_collect_to_vec(bytes))
        .ok_or_else(|| invalid("This is not a scene."))
}
