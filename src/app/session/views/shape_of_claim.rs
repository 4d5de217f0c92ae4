//! Puts the terms of a formula on rows, so that its arrows point down.

use crate::scene::Stroke;
use crate::scene::layout::Arrow;
use lambda_diamond::claim::Sign;
use lambda_diamond::read::Relation;

pub(super) fn stroke_of(sign: &Sign) -> Stroke {
    match sign {
        Sign::Standard => Stroke::Many,
        Sign::Plain(relation) | Sign::Marked(relation, ..) => match relation {
            Relation::Step(_) | Relation::Left { count: Some(1) } => Stroke::Step,
            Relation::Parallel => Stroke::Parallel,
            Relation::Alpha | Relation::Convertible { .. } | Relation::HasType(_) => Stroke::Equal,
            _ => Stroke::Many,
        },
    }
}

/// What an arrow's stroke does not tell.
pub(super) fn caption_of(sign: &Sign) -> String {
    match sign {
        Sign::Standard => "standard".to_owned(),
        Sign::Plain(Relation::Left { .. }) => "left".to_owned(),
        Sign::Plain(Relation::Counted { count, .. }) => format!("{count} steps"),
        Sign::Plain(Relation::Convertible { .. }) => "β".to_owned(),
        _ => String::new(),
    }
}

pub(super) struct Diagram<Node> {
    pub nodes: Vec<Node>,
    pub arrows: Vec<(usize, usize, Arrow)>,
}

impl<Node: PartialEq> Diagram<Node> {
    pub fn new() -> Self {
        Diagram {
            nodes: Vec::new(),
            arrows: Vec::new(),
        }
    }

    pub fn node(&mut self, node: Node) -> usize {
        self.nodes
            .iter()
            .position(|it| *it == node)
            .unwrap_or_else(|| {
                self.nodes.push(node);
                self.nodes.len() - 1
            })
    }

    pub fn join(&mut self, from: Node, to: Node, arrow: Arrow) {
        let ends = (self.node(from), self.node(to));
        if ends.0 != ends.1 && self.arrows.iter().all(|it| (it.0, it.1) != ends) {
            self.arrows.push((ends.0, ends.1, arrow));
        }
    }

    /// The column and the row of each node.
    pub fn seats(&self) -> Vec<(i32, usize)> {
        let count = self.nodes.len();
        let mut rows = vec![0; count];
        // An arrow to an earlier node would close a cycle, unless that node has led nowhere.
        let goes_down = |&&(from, to, _): &&(usize, usize, Arrow)| {
            from < to || self.arrows.iter().all(|it| it.0 != to)
        };
        for _ in 0..count {
            for (from, to, arrow) in self.arrows.iter().filter(goes_down) {
                rows[*to] = rows[*to].max(rows[*from] + usize::from(arrow.stroke != Stroke::Equal));
            }
        }
        let mut columns = vec![0; count];
        for row in 0..count {
            let parents = |node: usize| self.arrows.iter().filter(move |it| it.1 == node);
            let mut here = Vec::from_iter((0..count).filter(|&node| rows[node] == row));
            here.sort_by_key(|&node| {
                parents(node).map(|it| 60 * columns[it.0]).sum::<i32>()
                    / parents(node).count().max(1) as i32
            });
            // An arrow that passes a row needs its middle.
            let is_passed = self
                .arrows
                .iter()
                .any(|it| rows[it.0] < row && row < rows[it.1]);
            let places = if is_passed {
                here.len().next_multiple_of(2)
            } else {
                here.len()
            };
            for (nth, node) in here.into_iter().enumerate() {
                let column = 2 * nth as i32 + 1 - places as i32;
                columns[node] = column + if is_passed { column.signum() } else { 0 };
            }
        }
        columns.into_iter().zip(rows).collect()
    }
}
