//! Images and the time of day, as a board in C has them.

use crate::platform::{cc, library};
use crate::plugins::build;
use crate::support::Home;

#[test]
fn a_board_in_c_keeps_a_count_in_an_image_which_the_check_leaves_alone() {
    let (home, library) = (Home::new(), library("tally"));
    home.write("fiftyway.h", include_str!("../../../plugins/abi/include/fiftyway.h"));
    home.write("tally.c", include_str!("images/tally.c"));
    build(cc().args(["-shared", "-fPIC", "-o", &library, "tally.c"]).current_dir(home.path("")));
    home.write("count.img", [1, 2, 40]);

    let board = "--board=tally,disc=count.img";
    home.fiftyway(["boards", "check", &library, board]).succeeds();
    let run = home.headless(["--plugin", &library, board]);
    // 1 January 2000 was a Saturday.
    run.types("?INP(&F8E0);INP(&F8E0);INP(&F8E1)\n").until("41  42  6").succeeds();
    assert_eq!(home.read("count.img"), [1, 2, 42]);
}
