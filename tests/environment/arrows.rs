//! Each arrow of a picture can be followed by eye from its start to its end.

use crate::picture::{Area, Picture};
use inline_scheme::__command::record_steps;
use inline_scheme::Frame;
use std::fmt::Write;

/// Between two arrows that run the same way, and between an arrow and a box that it passes.
const CLEARANCE: f64 = 6.0;

/// Each with the most crossings that its picture may have.
const PROGRAMS: [(&str, usize); 6] = [
    (include_str!("pictures/procedures.scm"), 5),
    (include_str!("pictures/accounts.scm"), 0),
    (include_str!("pictures/higher-order.scm"), 1),
    (include_str!("pictures/recursion.scm"), 15),
    (include_str!("pictures/data.scm"), 10),
    (include_str!("pictures/queue.scm"), 4),
];

fn picture(text: &str) -> Picture {
    let frame = Frame::global();
    frame.eval_traced(text).unwrap();
    Picture::of(&frame.diagram())
}

/// Checks all that makes arrows easy to follow, and counts their crossings.
#[track_caller]
fn check(picture: &Picture) -> usize {
    check_boxes(picture);
    let stretches: Vec<Vec<Area>> = picture.arrows.iter().map(|it| it.stretches()).collect();
    let mut crossings = 0;
    for (index, own) in stretches.iter().enumerate() {
        for a in own {
            assert!(a.is_level() != (a.least.0 == a.most.0), "{a:?} is neither level nor upright");
            let others = stretches[..index].iter().flatten();
            for b in others.filter(|b| a.is_within(CLEARANCE, **b)) {
                assert!(a.is_level() != b.is_level(), "{a:?} runs along {b:?}");
                assert!(a.is_within(-5.0, *b), "{a:?} touches {b:?} without crossing it");
                crossings += 1;
            }
        }
    }
    crossings
}

#[track_caller]
fn check_boxes(picture: &Picture) {
    for (index, group) in picture.groups.iter().enumerate() {
        for own in &group.rectangles {
            let mut others = picture.groups[..index].iter().flat_map(|it| &it.rectangles);
            assert!(!others.any(|it| it.is_within(CLEARANCE, *own)), "{own:?} meets another box");
        }
        for text in &group.texts {
            let fits = |it: &Area| it.holds(text.area.least) && it.holds(text.area.most);
            assert!(group.rectangles.iter().any(fits), "{text:?} is outside its box");
        }
    }
    let texts = picture.groups.iter().flat_map(|it| &it.texts).chain(&picture.notes);
    let texts: Vec<Area> = texts.map(|text| text.area).collect();
    for arrow in &picture.arrows {
        let (start, end, stretches) = (arrow.points[0], arrow.end(), arrow.stretches());
        assert!(arrow.points.iter().all(|point| picture.page.holds(*point)), "{arrow:?}");
        assert!(arrow.leads_to_parent || picture.group_at(start).dots.contains(&start));
        assert!(picture.group_at(end).rectangles.iter().any(|it| it.holds(end)));
        for (index, stretch) in stretches.iter().enumerate() {
            assert!(!texts.iter().any(|it| it.is_within(0.0, *stretch)), "{arrow:?} is over text");
            for area in picture.groups.iter().flat_map(|it| &it.rectangles) {
                let is_leaving = index == 0 && area.holds(start);
                let is_arriving = index == stretches.len() - 1 && area.holds(end);
                let distance = if is_arriving { 0.0 } else { CLEARANCE };
                assert!(is_leaving || !area.is_within(distance, *stretch), "{arrow:?}, {area:?}");
            }
        }
    }
}

#[test]
fn arrows_keep_apart_and_seldom_cross() {
    for (text, most) in PROGRAMS {
        let crossings = check(&picture(text));
        assert!(crossings <= most, "{crossings} crossings in\n{text}");
    }
}

#[test]
fn they_keep_apart_at_every_step() {
    for (text, _) in PROGRAMS {
        let frame = Frame::global();
        let recorder = record_steps(&frame);
        frame.eval_traced(text).unwrap();
        recorder.take().iter().for_each(|step| _ = check(&Picture::of(&step.diagram)));
    }
}

#[test]
fn each_name_has_a_straight_arrow_to_its_own_procedure() {
    for count in [5, 8, 15] {
        let definitions = (0..count).map(|n| format!("(define (p{n}) {})", "(p0) ".repeat(n + 1)));
        let picture = picture(&definitions.collect::<String>());
        assert_eq!((check(&picture), picture.arrows.len()), (0, count));
        for arrow in &picture.arrows {
            let (x, y) = arrow.points[0];
            let names = &picture.group_at((x, y)).texts;
            let name = names.iter().find(|name| name.area.holds((name.area.least.0, y))).unwrap();
            let target = picture.group_at(arrow.end()).heading();
            assert_eq!(target, format!("procedure {} ()", name.text));
            assert_eq!(arrow.points.len(), 2);
        }
    }
}

#[test]
fn a_dashed_arrow_leads_to_the_parent_that_its_box_names() {
    let picture = picture(include_str!("pictures/accounts.scm"));
    let dashed: Vec<_> = picture.arrows.iter().filter(|arrow| arrow.leads_to_parent).collect();
    assert_eq!(dashed.len(), 12);
    for arrow in dashed {
        let label = picture.group_at(arrow.end()).heading().split(':').next().unwrap();
        assert_eq!(picture.group_at(arrow.points[0]).texts[1].text, format!("[parent={label}]"));
    }
}

#[test]
fn a_new_call_leaves_the_earlier_frames_where_they_were() {
    let frame = Frame::global();
    let recorder = record_steps(&frame);
    frame.eval_traced("(define (down n) (if (> n 0) (* n (down (- n 1))) 1)) (down 5)").unwrap();
    let corners = |picture: Picture| -> Vec<_> {
        let frames = picture.groups.iter().filter(|group| group.heading().contains(": down"));
        frames.map(|group| group.rectangles[0].least).collect()
    };
    let steps = recorder.take();
    let calls: Vec<_> = steps[..6].iter().map(|it| corners(Picture::of(&it.diagram))).collect();
    assert!(calls.windows(2).all(|two| two[1].starts_with(&two[0])), "{calls:?}");
}

#[test]
fn a_run_that_is_cut_has_all_its_arrows() {
    let picture = picture(include_str!("pictures/cut.scm"));
    check(&picture);
    assert_eq!(picture.arrows.iter().filter(|arrow| arrow.leads_to_parent).count(), 100);
    assert_eq!(picture.notes.len(), 1);
}

/// Pairs, vectors, frames and closures that point to each other by chance.
fn tangle(seed: usize, count: usize, width: usize) -> String {
    let mut state = seed as u64;
    let mut any = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % limit
    };
    let (mut definitions, mut changes) = (String::new(), String::new());
    for n in 0..count {
        let [a, b] = [(); 2].map(|()| format!("v{}", any(count)));
        let (value, change) = match any(5) {
            0 | 1 => ("(cons 0 0)".into(), format!("(set-car! v{n} {a}) (set-cdr! v{n} {b})")),
            2 => {
                let items: String = (0..width).map(|_| format!(" v{}", any(count))).collect();
                (format!("(make-vector {width})"), format!("(vector-copy! v{n} 0 (vector{items}))"))
            }
            3 => ("(let ((x 0)) (lambda (y) (set! x y)))".into(), format!("(v{n} {a})")),
            _ => ("(let ((x 0)) (the-environment))".into(), format!("(eval '(set! x {a}) v{n})")),
        };
        write!(definitions, "(define v{n} {value})").unwrap();
        changes += &change;
    }
    definitions + &changes
}

#[test]
fn they_keep_apart_in_any_tangle() {
    let mut has_double_turn = false;
    for seed in 600..700 {
        let picture = picture(&tangle(seed, 2 + seed % 14, 2 + seed % 7));
        check(&picture);
        // Only an arrow that takes two tracks in one gap runs between the usual levels.
        has_double_turn |=
            picture.arrows.iter().flat_map(|it| &it.points).any(|it| it.1 % 12.0 != 0.0);
    }
    assert!(has_double_turn);
}

#[test]
fn too_many_pointers_become_labels() {
    let picture = picture(&tangle(1, 100, 20));
    let texts = || picture.groups.iter().flat_map(|group| &group.texts);
    let labels: Vec<_> = texts().filter_map(|text| text.text.strip_prefix('→')).collect();
    assert!(!labels.is_empty());
    assert!(labels.iter().all(|label| picture.notes.iter().any(|note| note.text == *label)));
    check_boxes(&picture);
}
