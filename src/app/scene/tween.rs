//! The scenes between two scenes. Matched parts slide, and the others fade.

use super::model::{Link, Node, Opacities, Slice};
use super::{Key, Point, Scene, Stroke};
use rustc_hash::{FxHashMap, FxHashSet};

/// What goes is gone after this share of the time, and what comes takes as long at the end.
const FADE: f32 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Presence {
    Stays,
    Comes,
    Goes,
    /// It comes in the place of something that looks different. The two overlap in time, so that
    /// the place is never empty.
    Replaces,
    IsReplaced,
}

impl Presence {
    fn opacity(self, share: f32) -> f32 {
        let ramp = match self {
            Presence::Stays => 1.0,
            Presence::Comes => 1.0 - (1.0 - share) / FADE,
            Presence::Goes => 1.0 - share / FADE,
            Presence::Replaces => share / FADE,
            Presence::IsReplaced => (1.0 - share) / FADE,
        };
        ramp.clamp(0.0, 1.0)
    }
}

/// The nodes and links of the later scene keep their numbers, and come first.
pub(super) struct Tween {
    /// Everything that is ever seen, where it ends.
    end: Scene,
    /// Where each node and each waypoint starts.
    node_starts: Vec<Point>,
    point_starts: Vec<Point>,
    bend_starts: Vec<f32>,
    nodes: Vec<Presence>,
    links: Vec<Presence>,
}

/// A node without a key matches one with the same text in the same place.
fn keys(scene: &Scene) -> Vec<Key> {
    let mut counts = FxHashMap::<Key, usize>::default();
    let key = |node: &Node| {
        if node.identity.key != Key::NONE {
            return node.identity.key;
        }
        let place = [node.at.x, node.at.y].map(f32::to_bits);
        let look = Key::of((place, &scene.glyphs[node.glyphs.range()]));
        let count = counts.entry(look).or_default();
        *count += 1;
        Key::of((look, *count))
    };
    scene.nodes.iter().map(key).collect()
}

/// What a node looks like, wherever it is.
fn look<'a>(scene: &'a Scene, node: &Node) -> impl PartialEq + use<'a> {
    let text = &scene.glyphs[node.glyphs.range()];
    let underlines = &scene.underlines[node.underlines.range()];
    (node.kind, node.ink, text, underlines)
}

fn corners(scene: &Scene, link: &Link) -> Vec<Point> {
    let [start, end] = [link.from, link.to].map(|node| [scene.nodes[node as usize].at]);
    [&start, &scene.points[link.via.range()], &end].concat()
}

impl Tween {
    pub fn new(earlier: &Scene, later: &Scene) -> Tween {
        let mut tween = Tween {
            end: later.clone(),
            node_starts: later.nodes.iter().map(|node| node.at).collect(),
            point_starts: later.points.clone(),
            bend_starts: later.links.iter().map(|link| link.bend).collect(),
            nodes: vec![Presence::Comes; later.nodes.len()],
            links: vec![Presence::Comes; later.links.len()],
        };
        let matching = tween.match_nodes(earlier, later);
        tween.match_links(earlier, &matching);
        tween
    }

    fn match_nodes(&mut self, earlier: &Scene, later: &Scene) -> Matching {
        let (old_keys, new_keys) = (keys(earlier), keys(later));
        let numbers =
            |keys: &[Key]| -> FxHashMap<Key, usize> { keys.iter().copied().zip(0..).collect() };
        let (in_earlier, in_later) = (numbers(&old_keys), numbers(&new_keys));
        let mut matching = Matching::default();
        let mut heirs = vec![None; earlier.nodes.len()];
        for (at, node) in later.nodes.iter().enumerate() {
            let [origin, second] = node.identity.origins.map(|it| in_earlier.get(&it).copied());
            let own = in_earlier.get(&new_keys[at]).copied();
            let Some(source) = own.or(origin) else {
                matching.sources.push(None);
                continue;
            };
            let old = &earlier.nodes[source];
            self.node_starts[at] = old.at;
            let grows_out = own.is_none() && in_later.contains_key(&old_keys[source]);
            if look(earlier, old) == look(later, node) {
                self.nodes[at] = Presence::Stays;
            } else {
                self.nodes[at] = Presence::Replaces;
                if !grows_out && heirs[source].is_none() {
                    self.add_node(earlier, old, old.at, node.at, Presence::IsReplaced);
                }
            }
            if !grows_out {
                heirs[source].get_or_insert(at);
            }
            matching.sources.push(Some(source));
            if let (None, Some(second)) = (own, second) {
                let start = earlier.nodes[second].at;
                let twin = self.add_node(later, node, start, node.at, Presence::Replaces);
                matching.twins.insert((second, at), twin);
            }
        }
        for (old, heir) in earlier.nodes.iter().zip(heirs) {
            let carrier = heir.unwrap_or_else(|| {
                let sink = in_later.get(&old.identity.origins[0]);
                let end = sink.map_or(old.at, |&sink| later.nodes[sink].at);
                self.add_node(earlier, old, old.at, end, Presence::Goes)
            });
            matching.carriers.push(carrier as u32);
        }
        matching
    }

    fn add_node(
        &mut self,
        scene: &Scene,
        node: &Node,
        start: Point,
        end: Point,
        presence: Presence,
    ) -> usize {
        self.node_starts.push(start);
        self.nodes.push(presence);
        self.end.copy_node(scene, &Node { at: end, ..*node })
    }

    /// A link goes on from the link between the sources of its ends.
    fn match_links(&mut self, earlier: &Scene, matching: &Matching) {
        let mut between = FxHashMap::<(usize, usize), Vec<usize>>::default();
        for (at, link) in earlier.links.iter().enumerate() {
            let ends = (link.from as usize, link.to as usize);
            between.entry(ends).or_default().push(at);
        }
        let mut seen = FxHashMap::<(u32, u32), usize>::default();
        let mut continued = FxHashSet::default();
        for at in 0..self.end.links.len() {
            let link = self.end.links[at];
            let [from, to] = [link.from, link.to].map(|end| matching.sources[end as usize]);
            let parallels = seen.entry((link.from, link.to)).or_default();
            let candidates = from.zip(to).and_then(|ends| between.get(&ends));
            let source = candidates.and_then(|links| links.get(*parallels));
            *parallels += 1;
            if let Some(&source) = source
                && self.continue_link(at, earlier, &earlier.links[source])
            {
                continued.insert(source);
            } else if let Some(&twin) =
                from.and_then(|from| matching.twins.get(&(from, link.to as usize)))
            {
                self.end.links[at].to = twin as u32;
            }
        }
        for (at, link) in earlier.links.iter().enumerate() {
            if !continued.contains(&at) {
                self.add_link(earlier, link, matching);
            }
        }
    }

    /// Tells whether the two are alike enough for one to become the other.
    fn continue_link(&mut self, at: usize, earlier: &Scene, old: &Link) -> bool {
        let link = self.end.links[at];
        let waypoints = &earlier.points[old.via.range()];
        if old.stroke == Stroke::Band && link.stroke == Stroke::Band {
            self.continue_band(at, corners(earlier, old));
        } else if old.stroke == link.stroke && waypoints.len() == link.via.range().len() {
            self.point_starts[link.via.range()].copy_from_slice(waypoints);
        } else {
            return false;
        }
        let link = self.end.links[at];
        self.bend_starts[at] = old.bend;
        let is_same = old.ink == link.ink;
        self.links[at] = if is_same {
            Presence::Stays
        } else {
            Presence::Replaces
        };
        if !is_same {
            self.end.links.push(Link {
                ink: old.ink,
                ..link
            });
            self.bend_starts.push(old.bend);
            self.links.push(Presence::IsReplaced);
        }
        true
    }

    /// The path with fewer corners gets more, where the two paths part.
    fn continue_band(&mut self, at: usize, mut old: Vec<Point>) {
        let mut new = corners(&self.end, &self.end.links[at]);
        let shared = old
            .iter()
            .zip(&new)
            .take_while(|(old, new)| old == new)
            .count();
        let count = old.len().max(new.len());
        for path in [&mut old, &mut new] {
            let fork = shared.min(path.len() - 1);
            path.splice(fork..fork, vec![path[fork]; count - path.len()]);
        }
        self.end.links[at].via =
            Slice::append(&mut self.end.points, new[1..count - 1].iter().copied());
        self.point_starts.extend(&old[1..count - 1]);
    }

    fn add_link(&mut self, earlier: &Scene, old: &Link, matching: &Matching) {
        let [from, to] = [old.from, old.to].map(|end| matching.carriers[end as usize]);
        let waypoints = &earlier.points[old.via.range()];
        let via = Slice::append(&mut self.end.points, waypoints.iter().copied());
        self.end.links.push(Link {
            from,
            to,
            via,
            ..*old
        });
        self.point_starts.extend(waypoints);
        self.bend_starts.push(old.bend);
        self.links.push(Presence::Goes);
    }

    /// At 0 it looks like the earlier scene, and at 1 like the later one.
    pub fn at(&self, share: f32) -> Scene {
        let mut scene = self.end.clone();
        for (node, start) in scene.nodes.iter_mut().zip(&self.node_starts) {
            node.at = start.towards(node.at, share);
        }
        for (point, start) in scene.points.iter_mut().zip(&self.point_starts) {
            *point = start.towards(*point, share);
        }
        for (link, start) in scene.links.iter_mut().zip(&self.bend_starts) {
            link.bend = start + (link.bend - start) * share;
        }
        let opacities = |all: &[Presence]| all.iter().map(|it| it.opacity(share)).collect();
        scene.opacities = Opacities {
            nodes: opacities(&self.nodes),
            links: opacities(&self.links),
        };
        scene
    }
}

#[derive(Default)]
struct Matching {
    /// For each later node, the earlier one that it starts from.
    sources: Vec<Option<usize>>,
    /// For each earlier node, the node of the tween that its links stay attached to.
    carriers: Vec<u32>,
    /// For a later node and its second origin, the copy that comes from there.
    twins: FxHashMap<(usize, usize), usize>,
}
