//! The reduction graph of the document's term, as it grows and as the history walks over it.

use super::picture::{Picture, Spot};
use crate::error::{Result, counted};
use crate::graph::{Facts, Graph, Length, Ranking};
use crate::scene::layout::{Arrangement, Drawing, Placement};
use crate::scene::{Ink, Item, Kind, Label, Stroke};
use crate::session::Session;
use crate::session::display::{BRIEF, Display, Preferences, Showing, ShownTerm, Tag};
use crate::term::Path;
use crate::wasm::boundary::{invalid, plain, spell};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// A graph that is complete within this many nodes opens whole. Any other opens with a few.
const PROBE: usize = 1_000;
const FEW: usize = 7;
/// Node operations in a slice: about 20 ms.
const SLICE: usize = 250_000;
/// How many new nodes one step of the user's may bring in.
const NEIGHBOURS: usize = 24;
const MAX_SPOTS: usize = 100;
const LABEL: usize = 150;

pub(in crate::session) struct Explorer {
    graph: Graph,
    display: Display,
    placement: Option<Placement>,
    /// The number of each node's first link, in the last picture.
    first_links: Vec<usize>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct GraphView {
    picture: Picture,
    #[tsify(type = "[string, string][]")]
    facts: Vec<[String; 2]>,
    nodes: u32,
    complete: bool,
    limit: Option<String>,
    /// Whether the nodes that were drawn before are still where they were.
    grown: bool,
}

/// Where some moves go in the graph.
/// @internal
#[derive(Serialize, Tsify)]
pub struct Trace {
    links: Vec<u32>,
    node: Option<u32>,
    /// The last node's links, each with its redex.
    #[tsify(type = "[number, string][]")]
    onward: Vec<(u32, String)>,
}

/// @internal
#[derive(Serialize, Tsify)]
pub struct Way {
    /// How many moves of the branch it starts after.
    keep: u32,
    steps: Vec<String>,
}

impl Explorer {
    pub fn prefer(&mut self, preferences: &Preferences) {
        (self.display, self.placement) = (
            Display::new(&mut self.graph.calculus, preferences, true),
            None,
        );
    }

    fn text(&mut self, node: usize, budget: usize) -> String {
        let term = self.graph.named(node);
        self.display
            .text(&mut self.graph.calculus.store, term, budget)
    }

    fn expand(&mut self, node: usize) {
        self.graph
            .expand(node, self.graph.node_count() + NEIGHBOURS);
    }

    /// Which of a node's edges contracts the redex at a path. Edges come in order, so those before it are added too.
    fn reach(&mut self, node: usize, path: &Path) -> Option<usize> {
        let rounds = if self.graph.node_count() < PROBE {
            PROBE / NEIGHBOURS
        } else {
            1
        };
        for _ in 0..rounds {
            if self.graph.edge_at(node, path).is_some() {
                break;
            }
            self.expand(node);
        }
        self.graph.edge_at(node, path)
    }

    fn describe(&mut self, facts: Facts) -> Vec<[String; 2]> {
        let answer = |fact: Option<bool>| {
            fact.map_or("unknown", |fact| if fact { "yes" } else { "no" })
                .to_owned()
        };
        let missing = if facts.weakly_normalizing == Some(false) {
            "none"
        } else {
            "unknown"
        };
        let longest = facts.longest.map(|length| match length {
            Length::Steps(steps) => counted(steps, "step"),
            Length::Unbounded => "unbounded".to_owned(),
        });
        let more = if self.graph.is_complete() {
            ""
        } else {
            " so far"
        };
        let size = format!(
            "{}, {}{more}",
            counted(self.graph.node_count(), "term"),
            counted(self.graph.edge_count(), "step")
        );
        let facts = [
            ("Size", Some(size)),
            (
                "Normal form",
                facts.normal_form.map(|node| self.text(node, 12)),
            ),
            (
                "Shortest",
                facts.shortest.map(|steps| counted(steps, "step")),
            ),
            ("Longest", longest),
            ("Cycle", Some(answer(facts.has_cycle))),
            ("Weakly normalizing", Some(answer(facts.weakly_normalizing))),
            (
                "Strongly normalizing",
                Some(answer(facts.strongly_normalizing)),
            ),
        ];
        // The shortest and the longest are ways to the normal form.
        let applies =
            |(name, _): &(&str, _)| missing != "none" || !matches!(*name, "Shortest" | "Longest");
        facts
            .into_iter()
            .filter(applies)
            .map(|(name, value)| [name.to_owned(), value.unwrap_or(missing.to_owned())])
            .collect()
    }

    fn spot(&mut self, node: usize) -> Spot {
        let targets: Vec<String> = self
            .graph
            .targets(node)
            .iter()
            .take(20)
            .map(|target| (target + 1).to_string())
            .collect();
        let onward = match (self.graph.is_expanded(node), targets.is_empty()) {
            (false, _) => "is on the frontier".to_owned(),
            (_, true) => "has no redex".to_owned(),
            _ => format!("steps to {}", targets.join(", ")),
        };
        Spot::new(
            Item::node(node),
            format!("Term {}, {}, {onward}", node + 1, self.text(node, 40)),
        )
        .choosing(Vec::new())
    }

    fn view(&mut self, arrangement: Arrangement, show_lacking: bool) -> GraphView {
        let (count, edges) = (self.graph.node_count(), self.graph.pairs());
        let ranking = Ranking::new(count, &edges);
        let node = |node: usize| {
            let kind = match self.graph.targets(node) {
                _ if !self.graph.is_expanded(node) => Kind::Frontier,
                [] => Kind::End,
                _ => Kind::Term,
            };
            (
                kind,
                if count <= PROBE {
                    Label::new(&self.text(node, LABEL))
                } else {
                    Label::default()
                },
            )
        };
        let nodes: Vec<(Kind, Label)> = (0..count).map(node).collect();
        let by_value: Vec<bool> = (0..if show_lacking { count } else { 0 })
            .flat_map(|node| self.graph.by_value_has(node))
            .collect();
        let style = |edge: usize| match by_value.get(edge) {
            Some(false) => (Stroke::Dashed, Ink::WARNING),
            _ => (Stroke::Step, Ink::LINE),
        };
        // After a leap in size, the old places would only spoil the new picture.
        let before = self.placement.take().filter(|it| {
            it.arrangement == arrangement && count <= 8 * it.node_count().max(NEIGHBOURS)
        });
        let (scene, placement) = Drawing {
            nodes: &nodes,
            edges: &edges,
            layers: &ranking.layers,
            style: &style,
        }
        .lay_out(arrangement, before.as_ref());
        self.placement = Some(placement);
        let ends = (0..count).scan(0, |links, node| {
            Some(std::mem::replace(
                links,
                *links + self.graph.targets(node).len(),
            ))
        });
        self.first_links = ends.collect();
        let facts = self.describe(self.graph.facts_from(&ranking));
        let spots = (0..count.min(MAX_SPOTS))
            .map(|node| self.spot(node))
            .collect();
        GraphView {
            picture: Picture::new(scene, format!("Reduction graph: {}.", facts[0][1]), spots),
            facts,
            nodes: count as u32,
            complete: self.graph.is_complete(),
            limit: self.graph.limit().map(|limit| limit.to_string()),
            grown: before.is_some(),
        }
    }

    fn link(&self, node: usize, nth: usize) -> u32 {
        Item::link(self.first_links.get(node).map_or(0, |first| first + nth)).0
    }
}

/// The node of each state of a branch, and each link with the move that takes it.
type Walked = (Vec<Option<usize>>, Vec<(usize, u32)>);

impl Session {
    fn explorer(&mut self) -> Result<&mut Explorer> {
        if self.explorer.is_none() {
            let mut graph = self.new_graph()?;
            graph.grow_for(PROBE, SLICE);
            if !graph.is_complete() {
                graph = self.new_graph()?;
                graph.grow(FEW);
            }
            let display = Display::new(&mut graph.calculus, &self.preferences, true);
            self.explorer = Some(Explorer {
                graph,
                display,
                placement: None,
                first_links: Vec::new(),
            });
        }
        self.explorer
            .as_mut()
            .ok_or_else(|| invalid("There is no graph."))
    }

    /// Follows a branch over the graph. It can explore on the way.
    fn walk(&mut self, moves: &[String], explore: bool) -> Result<Walked> {
        self.go_to(moves)?;
        self.explorer()?;
        let Session {
            explorer: Some(explorer),
            replay,
            calculus,
            ..
        } = self
        else {
            return Ok(Default::default());
        };
        let (mut nodes, mut links) = (vec![Some(0)], Vec::new());
        for at in 0..moves.len() {
            let steps = nodes[at].zip(
                replay
                    .single_steps_of(&mut calculus.store, at)
                    .filter(|steps| steps.len() <= 200),
            );
            let end = steps.and_then(|(start, steps)| {
                steps.iter().try_fold(start, |node, path| {
                    let nth = if explore {
                        explorer.reach(node, path)
                    } else {
                        explorer.graph.edge_at(node, path)
                    }?;
                    links.push((at, explorer.link(node, nth)));
                    Some(explorer.graph.targets(node)[nth] as usize)
                })
            });
            nodes.push(end.or_else(|| {
                explorer
                    .graph
                    .find(&calculus.store, replay.states[at + 1].term)
            }));
        }
        nodes[moves.len()]
            .filter(|_| explore)
            .into_iter()
            .for_each(|node| explorer.expand(node));
        Ok((nodes, links))
    }
}

#[wasm_bindgen]
impl Session {
    /// Explores for one slice. Gives the count of nodes, unless there is no more to do within `max_nodes`.
    #[wasm_bindgen(js_name = growGraph)]
    pub fn grow_graph(&mut self, max_nodes: usize) -> Result<Option<usize>> {
        let graph = &mut self.explorer()?.graph;
        Ok(
            (max_nodes > graph.node_count() && graph.grow_for(max_nodes, SLICE))
                .then(|| graph.node_count()),
        )
    }

    /// Extends the graph along a branch. Gives the count of edges, which tells whether a picture is out of date.
    #[wasm_bindgen(js_name = exploreAlong)]
    pub fn explore_along(&mut self, moves: Vec<String>) -> Result<usize> {
        self.walk(&moves, true)?;
        Ok(self.explorer()?.graph.edge_count())
    }

    /// The next picture is laid out afresh, and not round the nodes that were drawn.
    #[wasm_bindgen(js_name = forgetPlaces)]
    pub fn forget_places(&mut self) {
        self.explorer
            .iter_mut()
            .for_each(|explorer| explorer.placement = None);
    }

    pub fn graph(&mut self, by_force: bool, show_lacking: bool) -> Result<Ts<GraphView>> {
        plain(self.explorer()?.view(
            if by_force {
                Arrangement::Force
            } else {
                Arrangement::Layered
            },
            show_lacking,
        ))
    }

    /// The links of the moves from `skip` on, in the last picture.
    pub fn trace(&mut self, moves: Vec<String>, skip: usize) -> Result<Ts<Trace>> {
        let (nodes, links) = self.walk(&moves, false)?;
        let (explorer, node) = (self.explorer()?, nodes[moves.len()]);
        let edges = node.and_then(|node| Some((node, explorer.graph.edges(node)?)));
        let onward = edges.iter().flat_map(|(node, edges)| {
            edges
                .iter()
                .enumerate()
                .map(|(nth, edge)| (explorer.link(*node, nth), edge.path.to_string()))
        });
        plain(Trace {
            links: links
                .into_iter()
                .filter(|&(at, _)| at >= skip)
                .map(|(_, link)| link)
                .collect(),
            node: node.map(|node| Item::node(node).0),
            onward: onward.collect(),
        })
    }

    /// Real steps to a node or along a link, from the latest term of the branch that can get there.
    #[wasm_bindgen(js_name = wayTo)]
    pub fn way_to(&mut self, moves: Vec<String>, item: u32) -> Result<Ts<Way>> {
        let (nodes, _) = self.walk(&moves, false)?;
        let explorer = self.explorer()?;
        let (goal, last) = locate(explorer, Item(item))?;
        let mut starts = (0..nodes.len()).rev().take(20).chain([0]);
        let (keep, steps) = starts
            .find_map(|keep| Some((keep, explorer.graph.route(nodes[keep]?, goal)?)))
            .ok_or_else(|| invalid("No known steps lead there."))?;
        plain(Way {
            keep: keep as u32,
            steps: spell(steps.iter().chain(&last)),
        })
    }

    /// A node's term, or a link's with its redex.
    #[wasm_bindgen(js_name = graphItem)]
    pub fn graph_item(&mut self, item: u32) -> Result<Ts<ShownTerm>> {
        let explorer = self.explorer()?;
        let (node, path) = locate(explorer, Item(item))?;
        let tagged: Vec<_> = path
            .into_iter()
            .map(|path| {
                (
                    path,
                    Tag {
                        colour: 0,
                        family: 1,
                    },
                )
            })
            .collect();
        let term = explorer.graph.named(node);
        plain(explorer.display.show(
            &mut explorer.graph.calculus.store,
            term,
            BRIEF,
            &tagged,
            Showing::Tagged,
            &[],
        ))
    }

    #[wasm_bindgen(js_name = graphLabels)]
    pub fn graph_labels(&mut self, nodes: &[u32]) -> Result<Vec<String>> {
        let explorer = self.explorer()?;
        nodes
            .iter()
            .map(|&node| {
                locate(explorer, Item::node(node as usize))
                    .map(|(node, _)| explorer.text(node, LABEL))
            })
            .collect()
    }
}

/// A node, or a link's source and redex.
fn locate(explorer: &Explorer, item: Item) -> Result<(usize, Option<Path>)> {
    let found = match item.is_link() {
        false => (item.index() < explorer.graph.node_count()).then_some((item.index(), None)),
        true => explorer
            .first_links
            .partition_point(|&first| first <= item.index())
            .checked_sub(1)
            .and_then(|node| {
                let edge = explorer
                    .graph
                    .edges(node)?
                    .into_iter()
                    .nth(item.index() - explorer.first_links[node])?;
                Some((node, Some(edge.path)))
            }),
    };
    found.ok_or_else(|| invalid("The graph has changed."))
}
