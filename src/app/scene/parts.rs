//! Scenes made from the parts of others, for the beats of a motion.

use super::model::{Link, Node, Slice};
use super::{Identity, Ink, Item, Key, Kind, Label, Point, Scene};

impl Scene {
    pub fn identify(&mut self, node: usize, identity: Identity) {
        self.nodes[node].identity = identity;
    }

    /// Gives the two ends of a link their keys.
    pub(super) fn identify_ends(&mut self, link: usize, identity: Identity) {
        let link = self.links[link];
        self.identify(link.from as usize, identity.part("start"));
        self.identify(link.to as usize, identity.part("end"));
    }

    pub(super) fn copy_node(&mut self, scene: &Scene, node: &Node) -> usize {
        let glyphs = scene.glyphs[node.glyphs.range()].iter().copied();
        let underlines = scene.underlines[node.underlines.range()].iter().copied();
        self.nodes.push(Node {
            glyphs: Slice::append(&mut self.glyphs, glyphs),
            underlines: Slice::append(&mut self.underlines, underlines),
            ..*node
        });
        self.nodes.len() - 1
    }

    /// A scene that only carries labels, to a large graph that has none yet.
    pub fn of_labels(labels: &[Label]) -> Scene {
        let mut scene = Scene::default();
        for label in labels {
            scene.node(Point::default(), Kind::Term, Ink::TEXT, label);
        }
        scene
    }

    /// Gives each of these nodes a label from a scene that `of_labels` has made.
    pub fn take_labels(&mut self, nodes: &[u32], labels: &Scene) {
        for (&node, carrier) in nodes.iter().zip(&labels.nodes) {
            let label = Label {
                glyphs: labels.glyphs[carrier.glyphs.range()].to_vec(),
                ..Label::default()
            };
            self.set_label(node as usize, &label);
        }
    }

    /// Some of the nodes, and the links between those. It keeps the size of the whole.
    pub fn only(&self, keeps: impl Fn(usize) -> bool) -> Scene {
        let mut scene = self.clone();
        let mut numbers = vec![None; self.nodes.len()];
        scene.nodes.clear();
        for (at, node) in self.nodes.iter().enumerate().filter(|&(at, _)| keeps(at)) {
            numbers[at] = Some(scene.nodes.len() as u32);
            scene.nodes.push(*node);
        }
        scene.links.retain_mut(|link| {
            let ends = numbers[link.from as usize].zip(numbers[link.to as usize]);
            (link.from, link.to) = ends.unwrap_or_default();
            ends.is_some()
        });
        scene
    }

    /// A diagram that is partly drawn: some of its terms, and the arrows between those with their
    /// captions. The "where" lines stay.
    pub fn with_terms(&self, shows: impl Fn(usize) -> bool) -> Scene {
        let distance = |link: &Link, caption: &Node| {
            let [from, to] = [link.from, link.to].map(|end| self.nodes[end as usize].at);
            (from.towards(to, 0.5) - caption.at).length()
        };
        self.only(|at| {
            let node = &self.nodes[at];
            if node.kind != Kind::Caption {
                return shows(at);
            }
            let nearer = |a: &&Link, b: &&Link| distance(a, node).total_cmp(&distance(b, node));
            let arrow = self.links.iter().min_by(nearer);
            let is_where_line = node.rank == 0;
            is_where_line
                || arrow.is_some_and(|it| shows(it.from as usize) && shows(it.to as usize))
        })
    }

    /// Without one link and its caption.
    pub(super) fn without_arrow(&self, link: usize, caption: usize) -> Scene {
        let mut scene = self.clone();
        scene.links.remove(link);
        scene.only(|at| at != caption)
    }

    /// The nodes that are no lower than this one.
    pub fn down_to(&self, node: usize) -> Scene {
        self.only(|at| self.nodes[at].at.y <= self.nodes[node].at.y)
    }

    pub fn without_underlines(mut self, is_bare: impl Fn(usize) -> bool) -> Scene {
        for (at, node) in self.nodes.iter_mut().enumerate() {
            if is_bare(at) {
                node.underlines = Slice::default();
            }
        }
        self
    }

    pub fn item_count(&self) -> usize {
        self.nodes.len() + self.links.len()
    }

    /// Whether a camera would frame the two alike.
    pub fn is_framed_as(&self, other: &Scene) -> bool {
        let framing = |scene: &Scene| (scene.front.corner, scene.front.size);
        framing(self) == framing(other)
    }

    /// The item that has the same keys as an item of another scene.
    pub(super) fn same_item(&self, other: &Scene, item: Item) -> Option<Item> {
        let same_node = |node: u32| {
            let key = other.nodes.get(node as usize)?.identity.key;
            let is_same = |it: &Node| key != Key::NONE && it.identity.key == key;
            self.nodes.iter().position(is_same)
        };
        if !item.is_link() {
            return same_node(item.index() as u32).map(Item::node);
        }
        let link = other.links.get(item.index())?;
        let ends = (same_node(link.from)?, same_node(link.to)?);
        let earlier = other.links[..item.index()].iter();
        let rank = earlier
            .filter(|it| (it.from, it.to) == (link.from, link.to))
            .count();
        let joins =
            |&at: &usize| (self.links[at].from as usize, self.links[at].to as usize) == ends;
        (0..self.links.len())
            .filter(joins)
            .nth(rank)
            .map(Item::link)
    }
}
