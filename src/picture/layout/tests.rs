//! On random graphs nothing overlaps, and no link can be mistaken for another. Two small graphs check
//! that loops look as they do in a textbook.

use fastrand::Rng;
use index_vec::{IndexVec, index_vec};

use super::{Doors, Layout, Link, LinkId, LoopExit, NodeId, Point, Ranking, Rect, Route, Size, Spacing, Topology};
use super::{Untangler, around, fold, rank};

struct SizedGraph {
    topology: Topology,
    sizes: IndexVec<NodeId, Size>,
    labels: IndexVec<LinkId, Size>,
}

fn link(from: usize, to: usize) -> Link {
    Link { from: NodeId::new(from), to: NodeId::new(to) }
}

/// The last node is the exit.
fn topology(node_count: usize, links: IndexVec<LinkId, Link>) -> Topology {
    Topology { node_count, links, exit: Some(NodeId::new(node_count - 1)) }
}

/// Most nodes fall through to the next, and half of them also jump somewhere.
fn random_graph(rng: &mut Rng) -> SizedGraph {
    let node_count = rng.usize(3..18);
    let mut links = index_vec![link(0, 1)];
    for from in 1..node_count - 1 {
        let jumps = [0, 0, 0, 1, 1, 2][rng.usize(..6)];
        let mut targets: Vec<usize> = (0..jumps).map(|_| rng.usize(1..node_count)).collect();
        targets.push(if rng.u8(..5) > 0 { from + 1 } else { rng.usize(1..node_count) });
        rng.shuffle(&mut targets);
        for to in targets {
            links.push(link(from, to));
        }
    }
    let sizes = (0..node_count).map(|_| Size::new(rng.u8(60..200).into(), rng.u8(22..70).into())).collect();
    let labels = links.iter().map(|_| Size::new(rng.u8(10..120).into(), [15.0, 30.0][rng.usize(..2)])).collect();
    SizedGraph { topology: topology(node_count, links), sizes, labels }
}

fn lay_out_with_equal_sizes(topology: &Topology) -> Layout {
    let sizes = index_vec![Size::new(100.0, 30.0); topology.node_count];
    let labels = index_vec![Size::new(30.0, 15.0); topology.links.len()];
    Untangler::new(topology, &rank(topology, LoopExit::Below), 0).lay_out(
        &sizes,
        &labels,
        Spacing::ROOMY,
        Doors::Everywhere,
    )
}

fn dot(point: Point) -> Rect {
    Rect::new(point, Size::zero())
}

fn segments(route: &Route) -> impl Iterator<Item = Rect> {
    route.points.windows(2).map(|ends| around([dot(ends[0]), dot(ends[1])]))
}

fn touches(point: Point, node: Rect) -> bool {
    node.inflate(0.5, 0.5).intersects(&dot(point))
}

fn run_along_each_other(first: Rect, second: Rect) -> bool {
    let shared_x = first.max_x().min(second.max_x()) - first.min_x().max(second.min_x());
    let shared_y = first.max_y().min(second.max_y()) - first.min_y().max(second.min_y());
    shared_x.max(shared_y) > 1.0 && shared_x.min(shared_y) > -2.0
}

/// Describes the first fault in the layout, if there is one.
fn check(topology: &Topology, layout: &Layout) -> Result<(), String> {
    let labels = layout.routes.iter().map(|route| route.label);
    let boxes: Vec<Rect> = layout.nodes.iter().copied().chain(labels).collect();
    for (number, first) in boxes.iter().enumerate() {
        for second in &boxes[..number] {
            if first.inflate(-0.1, -0.1).intersects(second) {
                return Err(format!("{first:?} overlaps {second:?}"));
            }
        }
    }
    for (&link, route) in topology.links.iter().zip(&layout.routes) {
        check_route(link, route, layout, &boxes)?;
        check_told_apart(link, route, topology, layout)?;
        check_label_is_nearest(link, route, topology, layout)?;
    }
    Ok(())
}

fn check_route(link: Link, route: &Route, layout: &Layout, boxes: &[Rect]) -> Result<(), String> {
    let start = route.points[0];
    let end = route.points[route.points.len() - 1];
    if !touches(start, layout.nodes[link.from]) || !touches(end, layout.nodes[link.to]) {
        return Err(format!("{link:?} does not join its nodes"));
    }
    for segment in segments(route) {
        if segment.width().min(segment.height()) > 0.5 {
            return Err(format!("{link:?} has a slanted run"));
        }
        if let Some(hit) = boxes.iter().find(|each| each.inflate(-0.5, -0.5).intersects(&segment)) {
            return Err(format!("{link:?} runs through {hit:?}"));
        }
    }
    Ok(())
}

fn distance(label: Rect, route: &Route) -> f32 {
    let gap = |segment: Rect| {
        let across = (segment.min_x() - label.max_x()).max(label.min_x() - segment.max_x()).max(0.0);
        across.hypot((segment.min_y() - label.max_y()).max(label.min_y() - segment.max_y()).max(0.0))
    };
    segments(route).map(gap).fold(f32::MAX, f32::min)
}

fn check_label_is_nearest(link: Link, route: &Route, topology: &Topology, layout: &Layout) -> Result<(), String> {
    let own = distance(route.label, route);
    for (other, other_route) in topology.links.iter().zip(&layout.routes) {
        if !std::ptr::eq(route, other_route) && distance(route.label, other_route) <= own {
            return Err(format!("the label of {link:?} is as near to {other:?}"));
        }
    }
    Ok(())
}

/// A back link passes no row below its source, and uses only the doors that it may.
fn check_back_links(topology: &Topology, ranking: &Ranking, layout: &Layout, doors: Doors) -> Result<(), String> {
    for (id, link) in topology.links.iter_enumerated().filter(|&(id, _)| ranking.is_back[id]) {
        let (source, route) = (layout.nodes[link.from], &layout.routes[id]);
        let lowest = route.points.iter().map(|point| point.y).fold(f32::MIN, f32::max);
        if layout.nodes.iter().any(|node| node.min_y() > source.min_y() && node.min_y() < lowest) {
            return Err(format!("{link:?} goes down before it goes up"));
        }
        let start = route.points[0];
        let is_allowed = match doors {
            Doors::Everywhere => true,
            _ if (start.y - source.max_y()).abs() < 0.5 => true,
            _ => doors != Doors::OutAtBottom && start.x > source.center().x,
        };
        if !is_allowed {
            return Err(format!("{link:?} leaves by the wrong side"));
        }
    }
    Ok(())
}

/// Only links with the same target may share a line.
fn check_told_apart(link: Link, route: &Route, topology: &Topology, layout: &Layout) -> Result<(), String> {
    for (other, other_route) in topology.links.iter().zip(&layout.routes) {
        if other.to == link.to {
            continue;
        }
        for segment in segments(route) {
            if segments(other_route).any(|other_segment| run_along_each_other(segment, other_segment)) {
                return Err(format!("{link:?} runs along {other:?}"));
            }
        }
    }
    Ok(())
}

#[test]
fn random_graphs_are_drawn_cleanly() {
    let mut faults = Vec::new();
    for seed in 0..4000 {
        let mut rng = Rng::with_seed(seed);
        let SizedGraph { topology, sizes, labels } = random_graph(&mut rng);
        let ranking = rank(&topology, if rng.bool() { LoopExit::Below } else { LoopExit::Beside });
        let spacing = if rng.bool() { Spacing::ROOMY } else { Spacing::TIGHT };
        let doors = [Doors::Everywhere, Doors::OutAtBottom, Doors::OutOnRight, Doors::LeftToRight][rng.usize(..4)];
        let layout = Untangler::new(&topology, &ranking, 0).lay_out(&sizes, &labels, spacing, doors);
        if let Err(fault) = check(&topology, &layout).and(check_back_links(&topology, &ranking, &layout, doors)) {
            faults.push(format!("seed {seed}, plain: {fault}"));
        }
        if let Some(folded) = fold(&layout, &topology, 2, spacing)
            && let Err(fault) = check(&topology, &folded)
        {
            faults.push(format!("seed {seed}, folded: {fault}"));
        }
    }
    assert!(faults.is_empty(), "{} faults: {:#?}", faults.len(), &faults[..faults.len().min(12)]);
}

#[test]
fn a_loop_has_its_exit_below_its_body_and_one_straight_spine() {
    let topology = topology(6, index_vec![link(0, 1), link(1, 2), link(1, 4), link(2, 3), link(3, 1), link(4, 5)]);
    assert_eq!(rank(&topology, LoopExit::Below).is_back.raw, [false, false, false, false, true, false]);
    let layout = lay_out_with_equal_sizes(&topology);
    for pair in layout.nodes.raw.windows(2) {
        assert!(pair[0].max_y() < pair[1].min_y());
        assert_eq!(pair[0].min_x(), pair[1].min_x());
    }
}

#[test]
fn loops_that_end_in_a_return_do_not_drift_sideways() {
    // Each is a header, a test that goes back or on, and a return.
    let exit = 1 + 3 * 20;
    let mut links = index_vec![link(0, 1)];
    for header in (1..exit).step_by(3) {
        let test = header + 1;
        let returning = header + 2;
        let next = header + 3;
        links.extend([link(header, test), link(header, next)]);
        links.extend([link(test, returning), link(test, header)]);
        links.push(link(returning, exit));
    }
    let topology = topology(exit + 1, links);
    let layout = lay_out_with_equal_sizes(&topology);
    for node in &layout.nodes {
        assert_eq!(node.min_x(), layout.nodes[0].min_x());
    }
    assert_eq!(check(&topology, &layout), Ok(()));
}

#[test]
fn a_lone_early_exit_stays_on_the_spine() {
    let topology = topology(6, index_vec![link(0, 1), link(1, 2), link(1, 3), link(2, 5), link(3, 4), link(4, 5)]);
    let layout = lay_out_with_equal_sizes(&topology);
    assert!(layout.nodes.iter().all(|node| node.min_x() == layout.nodes[0].min_x()));
    assert_eq!(check(&topology, &layout), Ok(()));
}
