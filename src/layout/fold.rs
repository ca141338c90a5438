//! Cuts a tall layout into columns, to fill a wide page.

use super::{Layout, Point, Rect, Spacing, Topology};

/// Cuts only where all the edges that cross lead to one node. `None` if there are too few such places.
pub fn fold(layout: &Layout, topology: &Topology, columns: usize, spacing: Spacing) -> Option<Layout> {
    let bounds = layout.bounds();
    let places = places(layout, topology);
    let mut cuts: Vec<f32> = Vec::new();
    for column in 1..columns {
        let even = bounds.y + bounds.height * column as f32 / columns as f32;
        let later = places.iter().copied().filter(|&y| cuts.last().is_none_or(|&last| y > last));
        cuts.push(later.min_by(|a, b| (a - even).abs().total_cmp(&(b - even).abs()))?);
    }
    let column_of = |node: usize| cuts.partition_point(|&cut| cut <= layout.nodes[node].y);

    let mut parts = vec![Vec::new(); columns];
    (0..topology.nodes).for_each(|node| parts[column_of(node)].push(layout.nodes[node]));
    topology
        .edges
        .iter()
        .zip(&layout.routes)
        .for_each(|(&(from, _), route)| parts[column_of(from)].push(route.bounds()));
    let (mut shifts, mut gutters) = (Vec::new(), vec![0.0]);
    for (column, part) in parts.into_iter().map(Rect::around).enumerate() {
        let top = if column == 0 { bounds.y } else { (cuts[column - 1] - spacing.arrow).min(part.y) - 4.0 };
        shifts.push(Point::new(gutters[column] + spacing.across - part.x, -top));
        gutters.push(gutters[column] + part.width + 2.0 * spacing.across);
    }

    let mut folded = layout.clone();
    folded.nodes.iter_mut().enumerate().for_each(|(node, rect)| *rect = rect.moved(shifts[column_of(node)]));
    for (&(from, to), route) in topology.edges.iter().zip(&mut folded.routes) {
        let (column, points) = (column_of(from), &mut route.points);
        route.label = route.label.moved(shifts[column]);
        points.iter_mut().for_each(|point| *point = point.moved(shifts[column]));
        if column_of(to) != column {
            let turn = cuts[column] + shifts[column].y;
            let (target, gutter) = (folded.nodes[to], gutters[column + 1]);
            points.truncate(if points.len() > 3 { points.len() - 2 } else { points.len() - 1 });
            let x = points[points.len() - 1].x;
            points.truncate((points.len() - 1).max(1));
            let corners =
                [(x, turn), (gutter, turn), (gutter, 0.0), (target.centre().x, 0.0), (target.centre().x, target.y)];
            points.extend(corners.map(|(x, y)| Point::new(x, y)));
        }
    }
    Some(folded)
}

/// The tops of the rows above which a cut is possible. The markers stay with their blocks.
fn places(layout: &Layout, topology: &Topology) -> Vec<f32> {
    let can_cut = |&node: &usize| {
        let y = layout.nodes[node].y;
        let mut crossing =
            topology.edges.iter().filter(|&&(from, to)| (layout.nodes[from].y < y) != (layout.nodes[to].y < y));
        crossing.all(|&(from, to)| to == node && from != 0)
    };
    let mut tops: Vec<f32> = (1..topology.nodes)
        .filter(|&node| Some(node) != topology.exit)
        .filter(can_cut)
        .map(|node| layout.nodes[node].y)
        .collect();
    tops.sort_by(f32::total_cmp);
    tops
}
