//! On random graphs nothing overlaps, and no edge can be mistaken for another.

use fastrand::Rng;

use super::*;

fn random_graph(rng: &mut Rng) -> (Topology, Vec<Size>, Vec<Size>) {
    let nodes = rng.usize(3..18);
    let mut edges = vec![(0, 1)];
    for from in 1..nodes - 1 {
        let mut targets: Vec<usize> = (0..[0, 0, 0, 1, 1, 2][rng.usize(..6)]).map(|_| rng.usize(1..nodes)).collect();
        targets.push(if rng.u8(..5) > 0 { from + 1 } else { rng.usize(1..nodes) });
        rng.shuffle(&mut targets);
        edges.extend(targets.into_iter().map(|to| (from, to)));
    }
    let sizes = (0..nodes).map(|_| Size::new(rng.u8(60..200).into(), rng.u8(22..70).into())).collect();
    let labels = edges.iter().map(|_| Size::new(rng.u8(10..120).into(), [15.0, 30.0][rng.usize(..2)])).collect();
    (Topology { nodes, edges, exit: Some(nodes - 1) }, sizes, labels)
}

fn segments(route: &Route) -> impl Iterator<Item = Rect> {
    route.points.windows(2).map(|ends| Rect::around(ends.iter().map(|&end| Rect::at(end, Size::default()))))
}

fn fault(topology: &Topology, layout: &Layout) -> Option<String> {
    let boxes: Vec<Rect> = layout.nodes.iter().copied().chain(layout.routes.iter().map(|route| route.label)).collect();
    for (at, first) in boxes.iter().enumerate() {
        if let Some(second) = boxes[..at].iter().find(|second| first.grown(-0.1).overlaps(**second)) {
            return Some(format!("{first:?} overlaps {second:?}"));
        }
    }
    for (edge, (route, &(from, to))) in layout.routes.iter().zip(&topology.edges).enumerate() {
        let touches =
            |point: Point, node: usize| layout.nodes[node].grown(0.5).overlaps(Rect::at(point, Size::default()));
        if !touches(route.points[0], from) || !touches(route.points[route.points.len() - 1], to) {
            return Some(format!("edge {edge} does not join its nodes"));
        }
        for segment in segments(route) {
            if segment.width.min(segment.height) > 0.5 {
                return Some(format!("edge {edge} has a slanted run"));
            }
            if let Some(hit) = boxes.iter().find(|each| each.grown(-0.5).overlaps(segment)) {
                return Some(format!("edge {edge} runs through {hit:?}"));
            }
            let runs_along = |other: Rect| {
                let shared_x = segment.right().min(other.right()) - segment.x.max(other.x);
                let shared_y = segment.bottom().min(other.bottom()) - segment.y.max(other.y);
                shared_x.max(shared_y) > 1.0 && shared_x.min(shared_y) > -2.0
            };
            let mut others = layout.routes.iter().zip(&topology.edges).filter(|(_, ends)| ends.1 != to);
            if let Some((_, ends)) = others.find(|(other, _)| segments(other).any(runs_along)) {
                return Some(format!("edge {edge} runs along the edge {ends:?}"));
            }
        }
    }
    None
}

#[test]
fn random_graphs_are_drawn_cleanly() {
    let mut faults = Vec::new();
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let (topology, sizes, labels) = random_graph(&mut rng);
        let ranking = rank(&topology, if rng.bool() { LoopExit::Below } else { LoopExit::Beside });
        let spacing = if rng.bool() { Spacing::ROOMY } else { Spacing::TIGHT };
        let layout = lay_out(&topology, &ranking, &sizes, &labels, spacing);
        for (kind, layout) in [("folded", fold(&layout, &topology, 2, spacing)), ("plain", Some(layout))] {
            faults.extend(
                layout
                    .and_then(|layout| fault(&topology, &layout))
                    .map(|fault| format!("seed {seed}, {kind}: {fault}")),
            );
        }
    }
    assert!(faults.is_empty(), "{} faults: {:#?}", faults.len(), &faults[..faults.len().min(12)]);
}

#[test]
fn a_loop_has_its_exit_below_its_body_and_one_straight_spine() {
    let edges = vec![(0, 1), (1, 2), (1, 4), (2, 3), (3, 1), (4, 5)];
    let topology = Topology { nodes: 6, edges, exit: Some(5) };
    let ranking = rank(&topology, LoopExit::Below);
    let layout =
        lay_out(&topology, &ranking, &[Size::new(100.0, 30.0); 6], &[Size::new(30.0, 15.0); 6], Spacing::ROOMY);
    assert_eq!(ranking.is_back, [false, false, false, false, true, false]);
    assert!(layout.nodes.windows(2).all(|pair| pair[0].bottom() < pair[1].y && pair[0].x == pair[1].x));
}

#[test]
fn loops_that_end_in_a_return_do_not_drift_sideways() {
    // Each is a header, a test that goes back or on, and a return.
    let exit = 1 + 3 * 20;
    let unit = |at: usize| [(at, at + 1), (at, at + 3), (at + 1, at + 2), (at + 1, at), (at + 2, exit)];
    let edges: Vec<_> = std::iter::once((0, 1)).chain((1..exit).step_by(3).flat_map(unit)).collect();
    let (sizes, labels) = (vec![Size::new(100.0, 30.0); exit + 1], vec![Size::new(30.0, 15.0); edges.len()]);
    let topology = Topology { nodes: exit + 1, edges, exit: Some(exit) };
    let layout = lay_out(&topology, &rank(&topology, LoopExit::Below), &sizes, &labels, Spacing::ROOMY);
    assert!(layout.nodes.iter().all(|node| node.x == layout.nodes[0].x));
    assert_eq!(fault(&topology, &layout), None);
}
