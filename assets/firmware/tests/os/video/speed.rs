//! The time that drawing takes on the emulated machine, as a ratio to Amstrad's. It is the same on
//! every run, and `--nocapture` shows it.

use super::both;
use super::script::run;
use crate::rig::Cpc;

/// A name, what is done first, and what is timed.
const JOBS: [(&str, &str, &str); 13] = [
    ("printing", "", "print 'Jackdaws_love_my_big_sphinx_of_quartz'"),
    ("scrolling", "TXT_SET_ROW A=19", "print 'Jackdaws_love_my_big_sphinx' 0D0A"),
    ("rolling a window", "TXT_WIN_ENABLE HL=0101 DE=4E17", "print 0B 'Jackdaws'"),
    ("clearing", "", "TXT_CLEAR_WINDOW"),
    ("changing mode", "", "SCR_SET_MODE A=1"),
    ("plotting", "", "GRA_PLOT_ABSOLUTE DE=67 HL=64; GRA_PLOT_RELATIVE DE=3; GRA_TEST_RELATIVE"),
    ("level lines", "", "GRA_LINE_ABSOLUTE DE=27F; GRA_LINE_ABSOLUTE"),
    ("upright lines", "", "GRA_LINE_ABSOLUTE HL=18F; GRA_LINE_ABSOLUTE"),
    ("sloping lines", "", "GRA_LINE_ABSOLUTE DE=27F HL=18F; GRA_LINE_ABSOLUTE"),
    ("short lines", "", "GRA_LINE_RELATIVE DE=8 HL=4"),
    ("clipped lines", "", "GRA_LINE DE=3E8 HL=1F4; GRA_LINE DE=FC18 HL=FE0C"),
    ("graphic characters", "GRA_MOVE_ABSOLUTE DE=3 HL=64", "print 0541 0542"),
    ("filling", "GRA_WIN_HEIGHT HL=64", "GRA_CLEAR_WINDOW; GRA_FILL A=1 HL=1000 DE=1000"),
];

#[test]
fn nothing_common_is_slower_than_on_amstrads() {
    let Some(mut machines) = both() else { return };
    for (name, before, job) in JOBS {
        let ratios = [0, 1, 2].map(|mode| {
            let time = |cpc: &mut Cpc| {
                run(cpc, &format!("SCR_SET_MODE A={mode}; {before}; MC_WAIT_FLYBACK"));
                let start = cpc.machine.now().seconds();
                (0..8).for_each(|_| run(cpc, job));
                cpc.machine.now().seconds() - start
            };
            let [ours, amstrad] = machines.each_mut().map(time);
            ours / amstrad
        });
        println!("{name}: {ratios:.2?}");
        assert!(ratios.iter().all(|&ratio| ratio <= 1.0), "{name}: {ratios:.3?}");
    }
}
