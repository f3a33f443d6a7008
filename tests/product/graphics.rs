//! The built-in firmware's graphics, dot by dot.

use std::ops::RangeInclusive;

use proptest::prelude::*;

use crate::firmwares::{Dots, Firmware, dots, program};
use crate::support::{Sandbox, case, samples};

const IN_DOTS: &str = "SCALE 0,399,0,239";

fn picture(firmware: Firmware, width: usize, statements: &[&str]) -> Dots {
    let sandbox = Sandbox::new();
    let finish = r#"IF RATIO<2 THEN DISP "done"&"!""#;
    sandbox.write("draw.bas", program(statements.iter().chain([&finish])));
    // Text would wipe a GRAPHALL picture, which needs the alpha memory too.
    let end = if width == 400 { "expect done!" } else { "wait 5" };
    firmware.run(&sandbox, &format!("load draw.bas\ntype RUN\n{end}\ndump-video crt\n")).output();
    dots(&sandbox.read("crt"), width)
}

fn draw(statements: &str) -> Dots {
    picture(Firmware::BuiltIn, 400, &[IN_DOTS, statements])
}

fn block(xs: RangeInclusive<usize>, ys: RangeInclusive<usize>) -> Dots {
    xs.flat_map(|x| ys.clone().map(move |y| (x, y))).collect()
}

fn frame(right: usize) -> Dots {
    &block(0..=right, 0..=239) - &block(1..=right - 1, 1..=238)
}

/// The smallest block that holds the dots.
fn extent(dots: &Dots) -> (RangeInclusive<usize>, RangeInclusive<usize>) {
    let range = |of: fn(&(usize, usize)) -> usize| {
        dots.iter().map(of).min().unwrap()..=dots.iter().map(of).max().unwrap()
    };
    (range(|dot| dot.0), range(|dot| dot.1))
}

#[test]
fn lines_take_the_nearest_dots() {
    let flat = [(10, 10), (11, 11), (12, 11), (13, 12), (14, 12)];
    let steep = [(30, 10), (29, 9), (29, 8), (28, 7), (28, 6)];
    let drawn = draw("MOVE 10,10 @ DRAW 14,12 @ IMOVE 16,-2 @ IDRAW -2,-4");
    assert_eq!(drawn, flat.into_iter().chain(steep).collect());
}

#[test]
fn lines_are_cut_at_the_edges() {
    assert_eq!(draw("MOVE -1E6,-1E6 @ DRAW 1E6,1E6"), (0..240).map(|n| (n, n)).collect());
    assert_eq!(draw("MOVE -.2,5 @ DRAW -.2,50 @ MOVE -50,200 @ DRAW 50,400"), Dots::new());
}

#[test]
fn the_frame_fits_both_widths() {
    assert_eq!(draw("FRAME"), frame(399));
    assert_eq!(picture(Firmware::BuiltIn, 544, &["GRAPHALL @ FRAME"]), frame(543));
}

#[test]
fn alphall_keeps_its_text() {
    assert!(draw("ALPHALL @ GCLEAR @ FRAME @ LABEL 1") == draw("ALPHALL"));
}

#[test]
fn a_scale_reaches_its_edges() {
    let drawn = draw("SCALE 7,-7,-.9,.9 @ MOVE 7,.9 @ DRAW -7,.9 @ PENUP @ PLOT 7,-.9");
    assert_eq!(drawn, &block(0..=399, 239..=239) | &block(0..=0, 0..=0));
}

#[test]
fn plot_draws_only_with_the_pen_down() {
    let drawn = draw("PLOT 1,1 @ PLOT 3,1,2 @ PLOT 6,1 @ PLOT 9,1,-2 @ IPLOT 2,0,-1");
    assert_eq!(drawn, [1, 2, 3, 6, 9, 10, 11].map(|x| (x, 1)).into());
}

#[test]
fn pens_draw_erase_and_invert() {
    let drawn = draw("DRAW 9,0 @ PEN -1 @ DRAW 7,0 @ PEN -2 @ DRAW 5,0 @ PEN 0 @ DRAW 0,0");
    assert_eq!(drawn, [0, 1, 2, 3, 4, 7].map(|x| (x, 0)).into());
    assert_eq!(draw("PEN -1 @ GCLEAR @ PEN 1 @ GCLEAR 237"), block(0..=399, 238..=239));
}

#[test]
fn axes_have_ticks_from_either_end() {
    let x_axis = [10..=35, 10..=10, 20..=20, 30..=30].into_iter().zip([0, 2, 2, 2]);
    let expected = x_axis.flat_map(|(xs, tick)| block(xs, 50 - tick..=50 + tick));
    assert_eq!(draw("XAXIS 50,10,10,35"), expected.collect());
    let ticks = &block(48..=52, 239..=239) | &block(48..=52, 39..=39);
    assert_eq!(draw("YAXIS 50,-200"), &block(50..=50, 0..=239) | &ticks);
}

#[test]
fn labels_have_a_size_a_direction_and_an_origin() {
    let letter = &block(100..=100, 100..=106) | &block(100..=104, 100..=100);
    assert_eq!(draw(r#"MOVE 100,100 @ LABEL "L""#), letter);
    for (setting, expected) in [
        ("LORG 1", (100..=112, 100..=106)),
        ("LORG 9", (87..=99, 94..=100)),
        ("CSIZE 10", (100..=124, 100..=112)),
        ("DEG @ LDIR 90", (94..=100, 100..=112)),
        ("LABEL CHR$(13)", (100..=112, 76..=82)),
        ("LABEL", (100..=112, 88..=94)),
    ] {
        let drawn = draw(&format!(r#"MOVE 100,100 @ {setting} @ LABEL "H";"H""#));
        assert_eq!(extent(&drawn), expected, "{setting}");
    }
    assert_eq!(extent(&draw(r#"MOVE 397,236 @ LABEL "HH""#)), (397..=399, 236..=239));
}

#[test]
fn every_character_has_a_glyph_of_its_own() {
    let drawn = draw("FOR I=0 TO 94 @ MOVE I MOD 40*8,I DIV 40*12+2 @ LABEL CHR$(32+I) @ NEXT I");
    let mut glyphs = vec![Dots::new(); 95];
    for (x, y) in drawn {
        glyphs[y / 12 * 40 + x / 8].insert((x % 8, y % 12));
    }
    glyphs.sort();
    glyphs.dedup();
    assert_eq!(glyphs.len(), 95);
}

#[test]
fn the_recorded_star_is_drawn() {
    let sandbox = Sandbox::new();
    sandbox.write("star.bas", std::fs::read(case("graphics.bas")).unwrap());
    Firmware::BuiltIn.run(&sandbox, "paste star.bas\nwait 9\ndump-video crt\n").output();
    let recorded = std::fs::read(case("graphics.video")).unwrap();
    let differences = &dots(&recorded, 400) ^ &dots(&sandbox.read("crt"), 400);
    assert!(differences.is_subset(&block(33..=62, 219..=225)), "only the label's glyphs differ");
}

#[test]
#[ignore = "needs CAPRICORN_OWNER_FILES"]
fn random_drawings_equal_hps() {
    let scale = "SCALE -[1-9],[1-9]\\.[0-9],-[1-9]\\.[0-9],[1-9]";
    let statement = prop_oneof![
        8 => "I?(MOVE|DRAW|PLOT) -?[0-9]\\.[0-9]{3},-?[0-9]\\.[0-9]{3}",
        1 => "[XY]AXIS -?[0-3](,[0-1]\\.[25]|,-?[0-1]\\.[25],-[0-5],[1-5])?",
        1 => "PEN (1|1|-1|-2)|PENUP|FRAME",
    ];
    let mut compared = 0;
    for (scale, statements) in samples((scale, prop::collection::vec(statement, 60)), 12) {
        let statements: Vec<_> = [&scale].into_iter().chain(&statements).map(|s| &**s).collect();
        let [hps, ours] = [Firmware::Hp, Firmware::BuiltIn].map(|it| picture(it, 400, &statements));
        compared += hps.len();
        assert_eq!(&hps ^ &ours, Dots::new(), "{statements:#?}");
    }
    assert!(compared > 10_000, "{compared}");
}
